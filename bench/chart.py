"""Draws the chart of docs/performance.md."""
from collections.abc import Sequence
from xml.sax.saxutils import escape

ROW_HEIGHT, BAR_WIDTH, TOP = 30, 200, 62
PANELS = ((130, "time", "{:.1f} s"), (430, "peak memory", "{:,.0f} MB"))


def bars(title: str, results: Sequence[tuple[str, float, float]]) -> str:
    """Returns SVG for a list of (tool, seconds, megabytes), of which the first stands out."""
    height = TOP + ROW_HEIGHT * len(results) + 6
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{height}"'
        ' font-family="sans-serif" font-size="14">',
        f'<rect width="720" height="{height}" fill="white"/>',
        f'<text x="12" y="24" font-weight="bold">{escape(title)} (shorter is better)</text>',
    ]
    for index, (tool, *_) in enumerate(results):
        parts.append(f'<text x="12" y="{TOP + index * ROW_HEIGHT + 15}">{escape(tool)}</text>')
    columns = [seconds for _, seconds, _ in results], [megabytes for _, _, megabytes in results]
    for values, (left, label, form) in zip(columns, PANELS):
        parts.append(f'<text x="{left}" y="{TOP - 10}" fill="#555">{label}</text>')
        for index, value in enumerate(values):
            top, width = TOP + index * ROW_HEIGHT, BAR_WIDTH * value / max(values)
            colour = "#1565c0" if index == 0 else "#9e9e9e"
            parts.append(f'<rect x="{left}" y="{top}" width="{width:.0f}" height="20" fill="{colour}"/>')
            parts.append(f'<text x="{left + width + 6:.0f}" y="{top + 15}">{form.format(value)}</text>')
    return "\n".join(parts) + "\n</svg>\n"
