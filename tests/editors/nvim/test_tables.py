import shutil
from pathlib import Path

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


def open_example(nvim, name):
    nvim.open((EXAMPLES / name).read_text("utf-8"), name)


def test_a_table_under_its_line_follows_the_typing_and_can_be_hidden(nvim):
    open_example(nvim, "sections.mexpr")
    nvim.type("/^table<CR>zt")
    nvim.see("= IPE 300: W = 557")
    nvim.wait(lambda: nvim.screen().count("true") == 3)
    nvim.command("%s/^span = 7.2/span = 5/")
    nvim.type("/^table<CR>zt")
    nvim.see("= IPE 240: W = 324")
    assert "false" not in nvim.screen()
    nvim.command("Mexpr pictures")
    nvim.wait(lambda: "sag (mm)" not in nvim.screen())
    nvim.command("Mexpr pictures")
    nvim.see("sag (mm)")


def test_a_plot_stands_under_its_line_and_a_changed_file_moves_it(nvim):
    data = Path(shutil.copy(EXAMPLES / "pump.csv", nvim.home))
    open_example(nvim, "pump.mexpr")
    nvim.type("/^flow<CR>zt")
    nvim.see("o points.head   A pump(Q)   B system(Q)")
    nvim.see("≈ 22.5")
    data.write_text("flow (L/s);head (m)\n0;22\n10;19,5\n20;12\n")
    nvim.command("doautocmd FocusGained")
    nvim.see("≈ 15.83")
