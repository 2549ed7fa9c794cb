"""Reports as pages, on paper, in Markdown and in LaTeX."""
import base64
import json
import re
from xml.etree import ElementTree

from workshop import Workshop

ODD_NAMES = ["<script>", '"a\\', "$x_1%", "=1+1"]
COURSE = "fsmtool report examples/detector-0101.kiss --ff jk --codes a=00,b=01,c=11,d=10"


def write_odd_machine(shop: Workshop) -> None:
    transitions = [
        {"from": name, "input": bit, "to": ODD_NAMES[(i + 1) % 4 * int(bit)], "output": str(i // 3)}
        for i, name in enumerate(ODD_NAMES)
        for bit in "01"
    ]
    names = {"name": "</title>&", "comment": "</script><!--", "inputs": ["x"], "outputs": ["z"]}
    (shop.folder / "odd.json").write_text(json.dumps({**names, "transitions": transitions}))


def words_in(svg: str) -> set[str]:
    return {e.text or "" for e in ElementTree.fromstring(svg).iter() if e.tag.endswith("text")}


def test_odd_names_appear_as_typed_in_a_page(shop: Workshop) -> None:
    write_odd_machine(shop)
    page = shop.open_report("fsmtool report odd.json")
    page.type_into("#sequence", "1111")
    assert page.each("#table td:first-child") == ODD_NAMES
    assert page.each("#diagram .node text")[1::2] == ODD_NAMES
    assert page.each("#waves .state td") == ODD_NAMES
    assert page.each("title, h1") == ["</title>&"] * 2
    assert len(page.each("script")) == 2 and page.troubles() == []


def test_odd_names_appear_as_typed_in_pictures(shop: Workshop) -> None:
    write_odd_machine(shop)
    for command in ("draw -q odd.json", "simulate odd.json --input 1111 --to svg"):
        assert words_in(shop.run(f"fsmtool {command}")) >= set(ODD_NAMES)


def test_odd_names_appear_as_typed_in_compiled_latex(shop: Workshop) -> None:
    write_odd_machine(shop)
    shop.run("fsmtool report odd.json -o odd.tex; fsmtool draw odd.json -o odd.tikz")
    (shop.folder / "alone.tex").write_text(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{tikz}"
        r"\begin{document}\input{odd.tikz}\end{document}"
    )
    report, diagram = shop.typeset("odd"), shop.typeset("alone")
    for name in ODD_NAMES:
        assert name in diagram.split(), diagram
        assert report.split().count(name) > 5, report


def test_the_sections_come_in_order_and_give_the_courses_equations(shop: Workshop) -> None:
    page = shop.open_report(COURSE)
    assert "; ".join(page.each("nav a")) == (
        "Specification; Checks; State minimization; As a Moore machine; Decomposition; "
        "State codes; Excitation table; Karnaugh maps; Equations; The four flip-flops compared; "
        "Schematic; Timing diagram; Verilog and VHDL; ASM chart; Sequences; Tests"
    )
    equations = (shop.folder / "examples/detector-0101.eqn").read_text().split("\n\n")[1]
    assert page.each("#section-9 pre") == [equations]
    assert page.each("#section-10 tr:nth-child(4) td") == ["JK", "4", "5", "9"]
    assert "5 distinct terms with 9 literals" in page.each("#section-9 p")[0]
    verilog, vhdl = page.each("#section-13 pre")
    (shop.folder / "shown.v").write_text(verilog)
    (shop.folder / "shown.vhd").write_text(vhdl)
    shop.run("iverilog shown.v && ghdl -s shown.vhd")


def test_it_prints_without_the_stepper(shop: Workshop) -> None:
    page = shop.open_report(COURSE)
    (shop.folder / "page.pdf").write_bytes(base64.b64decode(page.call("Page.printToPDF")["data"]))
    words = shop.run("pdftotext page.pdf -")
    assert "y1.J = x y2" in words and "endmodule" in words and "Try it" not in words


def test_an_exercise_has_the_same_sections_and_no_answers(shop: Workshop) -> None:
    sections = shop.open_report(COURSE).each("h2")
    page = shop.open_report(f"{COURSE} --exercise")
    assert page.each("h2") == sections
    assert page.each("#section-7 .wide:last-child tr:nth-child(2) td") == ["00", "0"] + [" "] * 6
    assert page.each(".loop, .gate, #section-1 .node, script") == [] and page.each(".cell") != []
    for extension in ("html", "md", "tex"):
        shop.run(f"{COURSE} --exercise -o sheet.{extension}")
    for text in (page.each("main")[0], shop.run("cat sheet.md"), shop.typeset("sheet")):
        assert "y1.J =" in text
        assert not re.search(r"y1\.J = x|module |P2 = |π1", text)


def test_an_exercise_does_not_tell_which_states_merge(shop: Workshop) -> None:
    solution = shop.open_report("fsmtool report examples/six-states.txt").each("section")
    assert sum("This is for the reduced machine, of 4 states" in text for text in solution) >= 4
    page = shop.open_report("fsmtool report examples/six-states.txt --exercise")
    assert page.each("table", "e.closest('section').querySelector('h2').lastChild.data") == [
        " Specification",
        " Checks",
        " The four flip-flops compared",
    ]
    assert not re.search(r"4 states|\by[12]\b", page.each("main")[0])


def test_figures_scroll_on_a_phone_sooner_than_shrink(shop: Workshop) -> None:
    page = shop.open_report("fsmtool report examples/ctrl.kiss", width=360)
    scales = page.each("figure svg", "e.getBoundingClientRect().width / e.width.baseVal.value")
    assert len(scales) > 5 and min(scales) > 0.74
    assert any(page.each("figure", "e.scrollWidth > e.clientWidth"))


def test_markdown_carries_its_pictures(shop: Workshop) -> None:
    markdown = shop.run("fsmtool report -q examples/vending.txt --to md")
    pictures = dict(re.findall(r"(?m)^\[(.*)\]: data:image/svg\+xml;base64,(.*)$", markdown))
    assert re.findall(r"!\[.*\]\[(.*)\]", markdown) == list(pictures)
    words = [words_in(base64.b64decode(p, validate=True).decode()) for p in pictures.values()]
    assert words[0] >= {"empty", "five", "ten"}


def test_every_kind_of_report_compiles_within_the_margins(shop: Workshop) -> None:
    shop.run("fsmtool new counter --modulo 30 --enable --up-down -o examples/long.json")
    for arguments in ("traffic-light.json", "ctrl.kiss --ff t --form nand", "long.json --ff jk"):
        shop.run(f"fsmtool report examples/{arguments} -o lab.tex")
        assert "Timing diagram" in shop.typeset("lab")
        overhangs = re.findall(r"Overfull \\.box \((\d+)", shop.run("cat lab.log"))
        assert all(int(points) < 10 for points in overhangs), overhangs
