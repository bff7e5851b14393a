"""The one place where the package uses the network."""

from collections.abc import Callable

TIMEOUT = 20  # Seconds of silence from the server.
PASSING_STATUSES = {408, 429, 500, 502, 503, 504}  # The server is busy, or briefly unwell.


class TransferError(Exception):
    """Why a file did not arrive, and whether the trouble may be `passing`."""

    def __init__(self, cause: str, *, passing: bool = False) -> None:
        super().__init__(cause)
        self.passing = passing


def transfer(address: str, size: int, advance: Callable[[int], object]) -> bytes:
    """What is at the address, cut off once it exceeds `size`. `advance` hears of each piece.

    Checksums, retries and files are the caller's, so a Python without sockets need replace
    only this function.
    """
    import requests

    body = bytearray()
    try:
        with requests.get(address, stream=True, timeout=TIMEOUT) as response:
            if (status := response.status_code) != 200:
                passing = status in PASSING_STATUSES
                raise TransferError(f"the server answered {status}", passing=passing)
            for piece in response.iter_content(1 << 14):
                body += piece
                if len(body) > size:
                    break
                advance(len(piece))
    except OSError as error:  # As all of requests' own errors are.
        raise _explained(error) from None
    return bytes(body)


def _explained(error: OSError) -> TransferError:
    from requests import exceptions

    # requests raises a plain OSError when the file of certificates itself is missing.
    secure = isinstance(error, exceptions.SSLError) or type(error) is OSError
    if secure and "certificate" in str(error).lower():
        return TransferError(
            "the server's certificate could not be checked. Is this computer's clock right? If "
            "your network inspects secure traffic, set REQUESTS_CA_BUNDLE to its certificate file"
        )
    if isinstance(error, ValueError):
        return TransferError("the address, or the proxy's, is not a valid web address")
    if isinstance(error, exceptions.ChunkedEncodingError):
        return TransferError("the connection broke off", passing=True)
    # A firewall that drops every request would make each retry wait as long again.
    passing = not isinstance(error, exceptions.ConnectTimeout)
    return TransferError("there is no connection to the server", passing=passing)
