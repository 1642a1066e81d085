"""One description of a workbook, saved as xlsx, xls or ods."""

import io
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

KINDS = ["xlsx", "xls", "ods"]


class Styled(NamedTuple):
    """Text, then more text that is `raised` or `struck`."""

    plain: str
    style: str
    styled: object


class Shown(NamedTuple):
    """A number in one of FORMATS."""

    value: float
    code: str


# Each Excel format code, and how OpenDocument writes the same.
FORMATS = {
    "#,##0,": '<number:number number:display-factor="1000"/>',
    '0.0,,"M"': '<number:number number:display-factor="1000000"/><number:text>M</number:text>',
    '0.0"M"': "<number:number/><number:text>M</number:text>",
    '#,##0" €"': "<number:number/><number:text> €</number:text>",
    '#,##0" km"': "<number:number/><number:text> km</number:text>",
}


class Page(NamedTuple):
    rows: list
    name: str = "Plans"
    hidden: bool = False
    hidden_rows: tuple = ()  # from 1
    hidden_columns: tuple = ()  # from 0
    merged: tuple = ()  # top, left, bottom and right, from 0; what lies under them is kept

    def cells(self):
        for row, values in enumerate(self.rows):
            yield from ((row, at, value) for at, value in enumerate(values) if value is not None)


def saved(kind, *pages):
    buffer = io.BytesIO()
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[kind](buffer, pages)
    return buffer.getvalue()


def _xlsx(buffer, pages):
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        formats = {"raised": {"font_script": 1}, "struck": {"font_strikeout": True}}
        for page in pages:
            sheet = book.add_worksheet(page.name)
            for span in page.merged:
                sheet.merge_range(*span, "", None)
            for *place, value in page.cells():
                if isinstance(value, Shown):
                    sheet.write(*place, value.value, book.add_format({"num_format": value.code}))
                elif not isinstance(value, Styled):
                    sheet.write(*place, value)
                elif value.plain:
                    style = book.add_format(formats[value.style])
                    sheet.write_rich_string(*place, value.plain, style, value.styled)
                else:
                    sheet.write(*place, value.styled, book.add_format(formats[value.style]))
            for row in page.hidden_rows:
                sheet.set_row(row - 1, options={"hidden": True})
            for column in page.hidden_columns:
                sheet.set_column(column, column, options={"hidden": True})
            if page.hidden:
                sheet.hide()


def _xls(buffer, pages):
    book, fonts = xlwt.Workbook(), {"raised": "escapement superscript", "struck": "struck_out on"}
    for page in pages:
        sheet = book.add_sheet(page.name, cell_overwrite_ok=True)
        for top, left, bottom, right in page.merged:
            sheet.merge(top, bottom, left, right)
        for *place, value in page.cells():
            if isinstance(value, Shown):
                sheet.write(*place, value.value, xlwt.easyxf(num_format_str=value.code))
            elif not isinstance(value, Styled):
                sheet.write(*place, value)
            elif value.plain:
                sheet.write_rich_text(
                    *place, [value.plain, (value.styled, xlwt.easyfont(fonts[value.style]))]
                )
            else:
                sheet.write(*place, value.styled, xlwt.easyxf(f"font: {fonts[value.style]}"))
        for part in (
            *(sheet.row(n - 1) for n in page.hidden_rows),
            *map(sheet.col, page.hidden_columns),
        ):
            part.hidden = True
        sheet.visibility = page.hidden
    book.save(buffer)


_ODS_STYLES = """
<style:style style:name="raised"><style:text-properties style:text-position="super 58%"/>
</style:style><style:style style:name="struck">
<style:text-properties style:text-line-through-style="solid"/>
</style:style>
<style:style style:name="hide"><style:table-properties table:display="false"/></style:style>
""" + "".join(
    f'<number:number-style style:name="N{at}">{parts}</number:number-style>'
    f'<style:style style:name="shown{at}" style:data-style-name="N{at}"/>'
    for at, parts in enumerate(FORMATS.values())
)


def ods_of(tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style", "number")
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{_ODS_STYLES}"
            f"</office:automatic-styles><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return buffer.getvalue()


def _ods_cell(value, span):
    size = [] if span is None else [("rows", span[2] - span[0]), ("columns", span[3] - span[1])]
    traits = "".join(f' table:number-{way}-spanned="{more + 1}"' for way, more in size)
    if isinstance(value, Shown):
        traits += f' table:style-name="shown{list(FORMATS).index(value.code)}"'
        value = value.value
    text = escape(str(value))
    if isinstance(value, Styled) and value.plain:
        text = f'{value.plain}<text:span text:style-name="{value.style}">{value.styled}</text:span>'
    elif isinstance(value, Styled):
        traits, value, text = (
            f'{traits} table:style-name="{value.style}"',
            value.styled,
            value.styled,
        )
    if value is None:
        return f"<table:table-cell{traits}/>"
    kind = f'"float" office:value="{value}"' if isinstance(value, int | float) else '"string"'
    traits += f" office:value-type={kind}"
    return f"<table:table-cell{traits}><text:p>{text}</text:p></table:table-cell>"


def _ods(buffer, pages):
    parts, collapse = [], ' table:visibility="collapse"'
    for page in pages:
        spans, style = {span[:2]: span for span in page.merged}, ' table:style-name="hide"'
        parts.append(f'<table:table table:name="{page.name}"{style * page.hidden}>')
        parts += [f"<table:table-column{collapse * (n in page.hidden_columns)}/>" for n in range(9)]
        for row, values in enumerate(page.rows):
            parts.append(f"<table:table-row{collapse * (row + 1 in page.hidden_rows)}>")
            parts += [_ods_cell(value, spans.get((row, at))) for at, value in enumerate(values)]
            parts.append("</table:table-row>")
        parts.append("</table:table>")
    buffer.write(ods_of("".join(parts)))
