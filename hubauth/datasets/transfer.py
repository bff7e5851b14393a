"""The one place where the package uses the network."""

import sys
from collections.abc import Callable

IN_BROWSER = sys.platform == "emscripten"
TIMEOUT = 20  # Seconds of silence from the server.
SLOWEST = 20_000  # Bytes a second. A browser can limit only the time of the whole transfer.
PASSING_STATUSES = {408, 429, 500, 502, 503, 504}  # The server is busy, or briefly unwell.


class TransferError(Exception):
    """Why a file did not arrive, and whether the trouble may be `passing`."""

    def __init__(self, cause: str, *, passing: bool = False) -> None:
        super().__init__(cause)
        self.passing = passing


def transfer(address: str, size: int, advance: Callable[[int], object]) -> bytes:
    """What is at the address, cut off once it exceeds `size`. `advance` hears of each piece.

    Checksums, retries and files are the caller's.
    """
    return (_by_browser if IN_BROWSER else _by_socket)(address, size, advance)


def _require_success(status: int) -> None:
    if status != 200:
        raise TransferError(f"the server answered {status}", passing=status in PASSING_STATUSES)


def _by_browser(address: str, size: int, advance: Callable[[int], object]) -> bytes:
    """Python in a browser has no sockets. It runs in a worker, where a request may block."""
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    request = XMLHttpRequest.new()
    try:
        request.open("GET", address, False)
        request.responseType = "arraybuffer"
        request.timeout = 1000 * (TIMEOUT + size // SLOWEST)
        request.send()
    except JsException as error:  # A page is not told which of the two it was.
        cause = "there is no connection to the server, or it does not let other sites read it"
        raise TransferError(cause, passing=error.name == "NetworkError") from None
    _require_success(request.status)
    body: bytes = request.response.to_bytes()[: size + 1]
    advance(len(body))
    return body


def _by_socket(address: str, size: int, advance: Callable[[int], object]) -> bytes:
    import requests

    body = bytearray()
    try:
        with requests.get(address, stream=True, timeout=TIMEOUT) as response:
            _require_success(response.status_code)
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
