"""Draws the bias study: a panel of bars for each kind of data, all on one scale."""

from decimal import Decimal

# Kind of data, then mode.
Drifts = dict[str, dict[str, Decimal]]

BUILT_IN = "half_away_from_zero"
LEFT, TOP, ROW, PANEL, GAP = 220, 100, 26, 164, 12
INK, FAINT, BAR, ACCENT = "#1f2328", "#59636e", "#3b6ea8", "#c2410c"


def text(x: float, y: float, words: str, anchor: str, color: str = INK, extra: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{color}"{extra}>{words}</text>'


def panel(left: int, name: str, drifts: dict[str, Decimal], modes: list[str],
          scale: float) -> list[str]:
    middle, height = left + PANEL / 2, ROW * len(modes)
    shapes = [
        f'<rect x="{left}" y="{TOP}" width="{PANEL}" height="{height}" fill="#f3f5f7"/>',
        f'<path d="M{middle:g} {TOP}v{height}" stroke="#aab2bb"/>',
        text(middle, TOP - 10, name, "middle", extra=' font-weight="bold"'),
    ]
    for row, mode in enumerate(modes):
        drift, y = round(drifts[mode]), TOP + ROW * row
        length = abs(drift) * scale
        shapes.append(
            f'<rect x="{middle - length * (drift < 0):.1f}" y="{y + 5}" width="{length:.1f}" '
            f'height="{ROW - 10}" fill="{ACCENT if mode == BUILT_IN else BAR}"/>')
        # The figure goes on the empty side of the axis.
        label = f"{drift:+,}".replace("-", "−") if drift else "0"
        shapes.append(text(middle + 6, y + 18, label, "start") if drift < 0
                      else text(middle - 6, y + 18, label, "end"))
    return shapes


def bar_chart(drifts: Drifts, modes: list[str]) -> str:
    width, height = LEFT + len(drifts) * (PANEL + GAP) + 4, TOP + ROW * len(modes) + 16
    largest = max(abs(column[mode]) for column in drifts.values() for mode in modes)
    shapes = [
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(16, 30, "How far the sum drifts when a million amounts are rounded to cents",
             "start", extra=' font-size="18" font-weight="bold"'),
        text(16, 52, "Sum of the rounded amounts less the exact sum, in dollars, for four "
             "kinds of data. Nearer zero is better.", "start", FAINT),
    ]
    for row, mode in enumerate(modes):
        label, color = (f"{mode} (built-in)", ACCENT) if mode == BUILT_IN else (mode, INK)
        shapes.append(text(LEFT - 10, TOP + ROW * row + 18, label, "end", color))
    for n, (name, column) in enumerate(drifts.items()):
        shapes += panel(LEFT + n * (PANEL + GAP), name, column, modes,
                        (PANEL / 2 - 6) / float(largest))
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width}" height="{height}" font-family="sans-serif" font-size="13">',
        *shapes, "</svg>\n"])
