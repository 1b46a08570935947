import pytest
from django.test import RequestFactory

from server.reads_first import give_way, noting_reads


def test_an_upload_pauses_during_a_read_but_not_for_ever_and_not_for_another_upload():
    way_is_clear = noting_reads(lambda request: give_way())
    assert not way_is_clear(RequestFactory().get("/"))
    assert way_is_clear(RequestFactory().patch("/"))


def test_a_read_that_fails_leaves_the_way_clear():
    with pytest.raises(KeyError):
        noting_reads(lambda request: {}["missing"])(RequestFactory().get("/"))
    assert give_way()
