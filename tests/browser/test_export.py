import re

import pytest

from hubauth.course import lessons
from tools.export import export


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    export(folder)
    return folder


def test_links_lead_somewhere_and_figures_have_alt_text(site):
    pages = list(site.glob("*.html"))
    assert len(pages) == 1 + 2 * len(lessons())
    for page in pages:
        text = page.read_text(encoding="utf-8")
        for link in re.findall(r'(?:href|src)="(?!data:|https://doi|#)([^"?]*)', text):
            assert (site / link).is_file()
        assert all(len(alt) > 20 for alt in re.findall(r'<img alt="([^"]*)"', text))


def test_other_files_are_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(SystemExit, match="other files"):
        export(tmp_path)
    assert (tmp_path / "index.html").read_text() == "mine"


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_formulas_show_offline_and_slides_fit(path, site, page):
    for name in f"{path.stem}.html", f"{path.stem}.slides.html":
        page.goto((site / name).as_uri())
        page.evaluate("new Promise(done => MathJax.Hub.Register.StartupHook('End', done))")
        assert page.locator(".MathJax_Error, .merror").count() == 0
        prose = page.evaluate(
            "() => { const copy = document.body.cloneNode(true); "
            "copy.querySelectorAll('script, pre, code').forEach(e => e.remove()); "
            "return copy.textContent }"
        )
        assert not re.search(r"\$|\\[a-z]{2,}", prose)
        assert page.locator("img").count()
    sizes = (
        "slides => slides.filter(e => e.offsetHeight > 720).map(e => e.textContent.slice(0, 50))"
    )
    assert page.locator(".slide").evaluate_all(sizes) == []
    page.keyboard.press("ArrowRight")
    page.wait_for_selector("section:nth-of-type(2).current")
