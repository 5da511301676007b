from base64 import b64decode


def test_the_report_comes_as_a_page_or_as_a_file(wire):
    wire.open("6 * 7")
    page = wire.about("mexpr/export")["text"]
    assert "<mn>42</mn>" in page
    assert b64decode(wire.about("mexpr/exportFile", format="html")["base64"]).decode() == page
