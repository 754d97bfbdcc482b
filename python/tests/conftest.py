import pytest

from ocsbound import System

BUFFER = """
initial idle
final done
idle -> busy +3 on put
busy -> busy +3 on put if c < 9
busy -> busy -2 on get
busy -> done if c = 0
from idle:0
to done:0
"""


@pytest.fixture
def buffer() -> System:
    return System.parse(BUFFER)
