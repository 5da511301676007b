"""A sheet that uses another."""

from code_server import CodeServer, write_launcher
from workbench import open_window


def test_a_used_file_changes_the_results_from_disk_and_from_another_pane(browser, tmp_path):
    server = CodeServer(tmp_path)
    write_launcher(server.programs / "mexpr")
    prices = server.workspace / "prices.mexpr"
    prices.write_text("fare = 7")
    with open_window(browser, server, 'use "prices.mexpr"\nfare * 3') as window:
        window.expect_lines('use "prices.mexpr"', "fare * 3 = 21")
        prices.write_text("fare = 20")
        window.expect_lines('use "prices.mexpr"', "fare * 3 = 60")
        window.focus(window.editor)
        window.press("ControlOrMeta+End", "Home")
        window.run("Open Definition to the Side")
        window.expect_lines("fare = 20", editor=window.side_editor)
        window.focus(window.side_editor)
        window.press("End")
        window.type("0")
        window.expect_lines('use "prices.mexpr"', "fare * 3 = 600")
