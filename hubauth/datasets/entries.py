"""The facts about each data set: its size, whom to credit, and where its files are."""

from dataclasses import dataclass
from typing import NamedTuple

TORONTO = "Borodin, Roberts, Rosenthal and Tsaparas"
NO_TERMS = "none seen"


class File(NamedTuple):
    """What a download must match."""

    size: int
    sha256: str


@dataclass(frozen=True)
class Entry:
    """One data set. The first of its `files` holds the edges."""

    nodes: int
    edges: int
    credit: str
    terms: str
    files: dict[str, File | None]  # None where users bring their own copy.
    origin: str | None = None  # The repository, commit and folder to download from.
    advice: str = ""  # How to come by a data set that has no origin.


def _from_the_paper(nodes: int, edges: int, topic: str) -> Entry:
    advice = (
        f"It is the 'Expanded' graph for the query '{topic}', published at "
        "http://www.cs.toronto.edu/~tsap/experiments/datasets/ ."
    )
    return Entry(nodes, edges, TORONTO, NO_TERMS, {"adj_list": None, "nodes": None}, advice=advice)


ENTRIES = {
    "painters": Entry(
        14,
        50,
        credit="links on Wikipedia, as listed by scikit-network",
        terms="scikit-network is BSD",
        files={},
    ),
    "sympy-imports": Entry(
        824, 6_972, credit="made from the source of SymPy 1.14", terms="SymPy is BSD", files={}
    ),
    "wb-cs-stanford": Entry(
        9_914,
        36_854,
        credit="David Gleich",
        terms="BSD, as the repository that holds it",
        files={
            "cs-stanford.mat": File(
                170_401, "d5ce001d93a00d825c84ab71eee1f1b18261aefd9e3a2213a0be384765d6d0dd"
            ),
        },
        origin="dgleich/gaimc/db88e7fe4eaf9bbcfaa2ca04483b914c6c9f0963/graphs",
    ),
    "randomized-algorithms-2005": Entry(
        742,
        1_205,
        credit=TORONTO,
        terms=NO_TERMS,
        files={
            "adj_list": File(
                10_289, "244dfedc7174839d50e53db275dac6b0b096bcf3d1b1c800f869fbeccb767818"
            ),
            "nodes": File(
                75_467, "6ed9950f1a38ac7aef38a083f4454b06c753b5493b43a33daec4c6f030253bf8"
            ),
        },
        origin="alpha721/PageRank/9a0f8344df7fe808e49ee9cf892fbfb84ebbd1a7",
    ),
    "gun-control-2005": Entry(
        2_955,
        11_738,
        credit=TORONTO,
        terms=NO_TERMS,
        files={
            "adj_list": File(
                77_957, "6bce61b20853dc0e1d85d3730ba418f970a903ea501fe08ae13d8c445ced1304"
            ),
            "nodes": File(
                324_861, "09b279fc055862f42c76dac67d8e23920c6a80cdce8e610f8fe275bcae45b5b7"
            ),
        },
        origin="gkamtzir/PageRank/ffdb872206ab8da5e23cad38b87ad795c20cad54/dataset/gun_control",
    ),
    "search-engines-2005": Entry(
        11_659,
        292_236,
        credit=TORONTO,
        terms=NO_TERMS,
        files={
            "adj_list": File(
                1_524_520, "274db54bff65826e19131d81f971045fc041c314ab148ad6227ab629854dbfb3"
            ),
            "nodes": File(
                1_221_649, "5131b684333af350110c7c3777acea0ed47f00eaac78f5b643fb8f8441080a57"
            ),
        },
        origin="gkamtzir/PageRank/ffdb872206ab8da5e23cad38b87ad795c20cad54/dataset/search_engines",
    ),
    "polblogs": Entry(
        1_490,
        19_025,
        credit="Adamic and Glance, 2005",
        terms=NO_TERMS,
        files={
            "polblogs.gml": File(
                977_839, "bd83e3dd2397a57d2252cc212524c21fee6708663136898d4ace523224bdc632"
            ),
        },
        origin="mbernico/CS570/d0200e26d7646d06712e0076c123e7f9bb41ae2c",
    ),
    "openflights": Entry(
        3_425,
        37_595,
        credit="OpenFlights",
        terms="Open Database License (ODbL)",
        files={
            "routes.dat": File(
                2_377_148, "bd373706238134f619c624c606dccc74c05c2582a977c489c81de501735f2390"
            ),
            "airports.dat": File(
                1_127_225, "9387cdb38df5bd664da823f8ccb69fdd9b33a1888f5b7cca09c34a3cd9ff59f9"
            ),
            "LICENSE": File(
                25_313, "a221a27af5e4ef5a9cecce097c718c28f1aaf7d368cb57c994aa447c68d9defc"
            ),
        },
        origin="jpatokal/openflights/5a0360255a5a2ff2b9f1e9cb199716da68a8a33f/data",
    ),
    "p2p-Gnutella31": Entry(
        62_586,
        147_892,
        credit="Ripeanu, Foster and Iamnitchi, through SNAP",
        terms=NO_TERMS,
        files={
            "p2p-Gnutella31.txt": File(
                1_853_048, "811846e1211120bd3d0e3b70d00d3f2f02d2552ff9e907245c9e42764207baa2"
            ),
        },
        origin="DavidHulsman/groep27-HITS/dfbf530853ee75d2da199de00dd83d2d4b0b63fb",
    ),
    "soc-Slashdot0902": Entry(
        82_168,
        948_464,
        credit="Leskovec, Lang, Dasgupta and Mahoney, through SNAP",
        terms=NO_TERMS,
        files={
            "soc-Slashdot0902.txt.gz": File(
                3_246_522, "65072f0a2d98a444967bf3b8379a87e03292f2f9f8924f4fe470ddd047c95553"
            ),
        },
        origin="AllenDowney/ProbablyOverthinkingIt/3059bb1925250ef2d53a71da22785f5f022678fb",
    ),
    "supreme-court": Entry(
        30_288,
        216_738,
        credit="Fowler and Jeon, 2008",
        terms="reported as CC0",
        files={
            "allcites.txt": File(
                2_532_191, "e81e5f389ab587c1df1283026b0ea17f7617e2131aa6953f4ecd1638090c5f83"
            ),
            "judicial.csv": File(
                3_042_459, "1d82a4198441fc2df6c50a68f2ed5aec19e19261d5e8a642c06dc0021f539252"
            ),
        },
        origin="IAttari/S610_final_project/154997d1a4cf7b8c0dbf53048006902dc81d6c6d",
    ),
    "cnr-2000": Entry(
        325_557,
        3_216_152,
        credit="Laboratory for Web Algorithmics, Milan",
        terms=NO_TERMS,
        files={"cnr-2000.npz": None},
        advice="Convert data/cnr-2000.graph, of the GitHub repository vigna/webgraph-rs, "
        "and save it with scipy.sparse.save_npz.",
    ),
    "abortion": _from_the_paper(2_293, 9_644, "abortion"),
    "computational-complexity": _from_the_paper(884, 1_616, "computational complexity"),
    "death-penalty": _from_the_paper(1_850, 7_363, "death penalty"),
}
