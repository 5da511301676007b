import pytest


def test_gcc_comments_a_line(nvim):
    nvim.open("1 + 2\n")
    nvim.type("gcc")
    nvim.wait(lambda: nvim.lines() == ["# 1 + 2"])


def test_another_file_type_undoes_the_settings(nvim):
    options = "{ vim.bo.commentstring, vim.bo.comments, vim.bo.formatoptions }"
    defaults = nvim.value(options)
    nvim.open("1\n")
    assert nvim.value(options) != defaults
    nvim.command("set filetype=unknown")
    assert nvim.value(options) == defaults


@pytest.mark.parametrize(
    ("before", "after", "group"),
    [
        ("", "## Loan", "mexprHeading"),
        ("1 ", "## note", "mexprComment"),
        ("1.5e", "-3", "mexprNumber"),
        ("0xF", "F", "mexprNumber"),
        ("x", "2", "mexprName"),
        ("x", "²", "mexprNumber"),
        ("2", "größe(1)", "mexprFunction"),
        ("a", "×b", "mexprOperator"),
        ("7 ", "mod 2", "mexprWord"),
        ("", "model", "mexprName"),
        ("Gas ", "and water (3 months): 5", "mexprLabel"),
        ("Rent: ", "5", "mexprNumber"),
        ("", "big ? 1 : 2", "mexprName"),
        ("2027", "-01-31", "mexprDate"),
        ("8", ":30 - 1:00", "mexprTime"),
        ("lap + 3:30", ":20", "mexprTime"),
        ("", "lap + 3:30:20", "mexprName"),
        ("9:15a", "m + 8:30", "mexprTime"),
        ("9a", "m to 1:30pm", "mexprTime"),
        ("Mon 8", ":30: 5", "mexprLabel"),
        ("Mon: 8", ":30", "mexprTime"),
        ("", "Mar 15 2027", "mexprDate"),
        ("15th of ", "march, 2027", "mexprDate"),
        ("25% ", "off $80", "mexprSoftWord"),
        ("5 km ", "as mi", "mexprSoftWord"),
        ("", "if a then 1 else 2", "mexprSoftWord"),
        ("if a ", "then 1 else 2", "mexprSoftWord"),
        ("if a then 1 ", "else 2", "mexprSoftWord"),
        ("  ", "else 2", "mexprSoftWord"),
        ("days ", "off = 2", "mexprName"),
        ("2 * ", "as + 1", "mexprName"),
        ("1.", ".5", "mexprOperator"),
        ("5 ", "€", "mexprUnit"),
        ("1", "½", "mexprNumber"),
    ],
)
def test_syntax(nvim, before, after, group):
    nvim.open(f"{before}{after}\n0\n")
    # `synID` goes on from its last answer on the same line, even if that was in a wiped buffer.
    nvim.value("vim.fn.synID(2, 1, 0)")
    column = len(before.encode()) + 1
    assert nvim.value(f"vim.fn.synIDattr(vim.fn.synID(1, {column}, 0), 'name')") == group
