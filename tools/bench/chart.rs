//! Draws each compiler as a point: its build time across, its programs' run time up.

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 360.0;
const MARGIN: f64 = 56.0;

/// Build times span two orders of magnitude, so their axis is logarithmic.
const BUILD_TICKS: [f64; 6] = [0.003, 0.01, 0.03, 0.1, 0.3, 1.0];
const BUILD_RANGE: (f64, f64) = (0.003, 3.0);
const RUN_TICKS: [f64; 4] = [0.0, 1.0, 2.0, 3.0];
const RUN_TOP: f64 = 3.5;

/// A compiler's times, as ratios to those of the first compiler.
pub struct Point<'a> {
    pub compiler: &'a str,
    pub build: f64,
    pub run: f64,
}

pub fn svg(points: &[Point]) -> String {
    let (middle, reference) = (WIDTH / 2.0, label(points[0].compiler));
    let across = format!("Build time ({reference} = 1)");
    let up = format!("Run time ({reference} = 1)");
    let parts = [
        BUILD_TICKS.map(build_tick).concat(),
        RUN_TICKS.map(run_tick).concat(),
        text(middle, HEIGHT - 12.0, "middle", &across),
        text(MARGIN, MARGIN - 16.0, "start", &up),
        points.iter().map(point).collect(),
    ];
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" font-family="sans-serif" font-size="14">
<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>
{}</svg>
"#,
        parts.concat()
    )
}

fn x_of(build: f64) -> f64 {
    let (least, most) = BUILD_RANGE;
    MARGIN + (build / least).log(most / least) * (WIDTH - 2.0 * MARGIN)
}

fn y_of(run: f64) -> f64 {
    HEIGHT - MARGIN - run / RUN_TOP * (HEIGHT - 2.0 * MARGIN)
}

fn build_tick(build: f64) -> String {
    let (x, bottom) = (x_of(build), y_of(0.0));
    rule((x, MARGIN), (x, bottom)) + &text(x, bottom + 20.0, "middle", &build.to_string())
}

fn run_tick(run: f64) -> String {
    let y = y_of(run);
    rule((MARGIN, y), (WIDTH - MARGIN, y)) + &text(MARGIN - 8.0, y + 5.0, "end", &run.to_string())
}

fn point(point: &Point) -> String {
    let (x, y, name) = (x_of(point.build), y_of(point.run), label(point.compiler));
    let colour = if name.starts_with("sscc") { "#c2410c" } else { "#475569" };
    let circle = format!("<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"6\" fill=\"{colour}\"/>\n");
    circle + &text(x + 10.0, y - 6.0, "start", &name)
}

/// A compiler's command line, less its folder, as XML.
fn label(compiler: &str) -> String {
    let name = compiler.rsplit('/').next().unwrap_or(compiler);
    name.replace('&', "&amp;").replace('<', "&lt;")
}

fn rule((x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> String {
    format!("<path d=\"M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}\" stroke=\"#e2e8f0\"/>\n")
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{words}</text>\n")
}
