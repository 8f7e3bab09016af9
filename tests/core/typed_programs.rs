//! Programs and mathematics that must be worked out to give their maps, and the promise that none is misread in silence.

use ifs_playground::format::read_entries;
use proptest::prelude::*;

use crate::support::*;
use crate::typed::{GASKET, assert_all_give, entry, maps_of, read};
use crate::typed_forms::{Numbers, codes, write};

/// Two copies of half the size, each turned a right angle, one each way.
const TURNED: [[f64; 6]; 2] = [[0.0, -0.5, 0.5, 0.0, 0.0, 1.0], [0.0, 0.5, -0.5, 0.0, 2.0, 0.0]];

fn assert_all_give_whole(wanted: &[[f64; 6]], texts: &[&str]) {
    assert_all_give(wanted, texts);
    for text in texts {
        let notes = read(text).unwrap().notes.concat();
        assert!(!notes.contains("incomplete"), "{text}\n{notes}");
    }
}

#[test]
fn named_constants_are_put_in() {
    assert_all_give_whole(
        &GASKET,
        &[
            "s = 1/2\nq = s**2\nw = [\n [s, 0, 0, s, 0, 0],\n [s, 0, 0, s, 1 - s, 0],\n [s, 0, 0, s, q, s],\n]",
            "s, q = 0.5, 0.25\nw = [[s,0,0,s,0,0], [s,0,0,s,s,0], [s,0,0,s,q,2*q]]",
            "s = 0.5; q = s/2;\nW = [s 0 0 s 0 0; s 0 0 s s 0; s 0 0 s q s];",
            "#define HALF 0.5\nconst double UP = HALF, MID = 0.25;\nswitch (rand() % 3) {\ncase 0: x = HALF*x; y = HALF*y; break;\ncase 1: u = HALF*x + HALF; y = HALF*y; x = u; break;\ndefault: x = HALF*x + MID; y = HALF*y + UP;\n}",
            "def f1(x, y): return k*x, k*y\ndef f2(x, y): return k*x + k, k*y\ndef f3(x, y): return k*x + k/2, k*(y + 1)\nk: float = 0.5",
            "f1(x,y) = (r x, r y)\nf2(x,y) = (r x + r, r y)\nf3(x,y) = (r x + h, r y + r)\nwhere r = 1/2 and h = 1/4.",
            "H = np.array([[0.5, 0], [0, 0.5]])\nmaps = [(H, [0, 0]), (H, [0.5, 0]), (H, [0.25, 0.5])]",
            "H = np.eye(2) / 2\nshifts = [(0, 0), (0.5, 0), (0.25, 0.5)]\nfor _ in range(5000):\n    p = H @ p + random.choice(shifts)",
            "w = [[0.5, 0, 0, 0.5, u / 2, h / 2] for u, h in [(0, 0), (1, 0), (0.5, 1)]]",
        ],
    );
}

#[test]
fn rotations_helpers_and_complex_numbers_are_worked_out() {
    assert_all_give_whole(
        &TURNED,
        &[
            "{AffineTransform[{RotationMatrix[Pi/2]/2, {0, 1}}],\n AffineTransform[{0.5 RotationMatrix[-90 Degree], {2, 0}}]}",
            "def R(t):\n    \"\"\"In degrees.\"\"\"\n    t = np.radians(t)\n    return np.array([[np.cos(t), -np.sin(t)], [np.sin(t), np.cos(t)]])\nA1 = 0.5 * R(90); b1 = [0, 1]\nA2 = R(-90) / 2; b2 = [2, 0]",
            "R = @(t) [cosd(t) -sind(t); sind(t) cosd(t)];\nif rand < 0.5\nv = 0.5*R(90)*v + [0; 1];\nelse\nv = 0.5*R(-90)*v + [2; 0];\nend",
            "def put(p, turn, at, size=0.5):\n    c, s = cos(turn), sin(turn)\n    return size * np.array([[c, -s], [s, c]]) @ p + at\nstart = np.array([[0, 0], [3, 0]])\nmaps = [\n    lambda p: put(p, pi / 2, [0, 1]),\n    lambda p: put(p, -pi / 2, at=[2, 0]),\n]\ntrunk = np.array([[0, 0], [0, 0.5]])",
            "const sim = (s, t, dx, dy) => [s*Math.cos(t), -s*Math.sin(t), s*Math.sin(t), s*Math.cos(t), dx, dy];\nconst maps = [sim(0.5, Math.PI/2, 0, 1), sim(0.5, -Math.PI/2, 2, 0)];",
            "def sim(s, t, e, f):\n    return lambda x, y: (s*(cos(t)*x - sin(t)*y) + e, s*(sin(t)*x + cos(t)*y) + f)\nleft = sim(0.5, pi/2, 0, 1)\nright = sim(0.5, -pi/2, 2, 0)",
            r"\theta = 90^\circ, r = 0.5 \\ w_1(x) = r \begin{pmatrix} \cos\theta & -\sin\theta \\ \sin\theta & \cos\theta \end{pmatrix} x + \binom{0}{1} \\ w_2(x) = r \begin{pmatrix} \cos\theta & \sin\theta \\ -\sin\theta & \cos\theta \end{pmatrix} x + \binom{2}{0}",
            "f1(z) = 0.5i z + i\nf2(z) = 2 - iz/2",
            "f(z) = e^(iπ/2) z / 2 + i\ng(z) = z / (2i) + 2",
            "c = 0.5j\nmaps = [lambda z: c * z + 1j, lambda z: c.conjugate() * z + 2]",
            "if random() < 0.5:\n    z = z * cmath.rect(0.5, pi / 2) + complex(0, 1)\nelse:\n    z = 2 - 0.5j * z",
        ],
    );
    assert_all_give(
        &[[0.5, 0.25, 0.25, -0.5, 0.0, 0.0], [0.5, 0.0, 0.0, -0.5, 0.5, 0.0]],
        &[r"f_1(z) = (\frac12 + \frac{i}{4})\bar{z} \\ f_2(z) = \frac{\overline{z} + 1}{2}"],
    );
}

#[test]
fn corners_give_a_map_each() {
    assert_all_give_whole(
        &GASKET,
        &[
            "Corners: (0, 0), (1, 0), (0.5, 1)\nMove halfway to one of them.",
            "vertices = [[0, 0], [1, 0], [0.5, 1]]\nr = 0.5",
            "V = [(0, 0), (1, 0), (0.5, 1)]\nx, y = 0.3, 0.2\nfor i in range(9000):\n    u, h = random.choice(V)\n    x = (x + u) / 2\n    y = (y + h) / 2\n    plot(x / 10, y / 10)",
            "V = np.array([[0, 0], [1, 0], [0.5, 1]])\np = V[0]\nfor i in range(9000):\n    p = (p + V[np.random.randint(3)]) / 2",
            "V = [0 0; 1 0; 0.5 1];\np = [0 0];\nfor i = 1:9000\n  k = randi(3);\n  p = (p + V(k,:))/2;\nend",
            "const V = [{x: 0, y: 0}, {x: 1, y: 0}, {x: 0.5, y: 1}];\nlet x = 0, y = 0;\nfor (let i = 0; i < 9000; i++) {\n  const c = V[Math.floor(Math.random() * 3)];\n  x += (c.x - x) * 0.5;\n  y = lerp(y, c.y, 0.5);\n}",
            "double vx[3] = {0, 1, 0.5}, vy[3] = {0, 0, 1};\nfor (i = 0; i < n; i++) {\n  k = rand() % 3;\n  x = (x + vx[k]) / 2;\n  y = (y + vy[k]) / 2;\n}",
            "if k == 0:\n    u, h = 0, 0\nelif k == 1:\n    u, h = 1, 0\nelif k == 2:\n    u, h = 0.5, 1\nelse:\n    raise ValueError(k)\nx, y = (x + u)/2, (y + h)/2",
            "x1, y1 = 0, 0\nx2, y2 = 1, 0\nx3, y3 = 0.5, 1\nif r == 0:\n    x, y = (x + x1)/2, (y + y1)/2\nelif r == 1:\n    x, y = (x + x2)/2, (y + y2)/2\nelse:\n    x, y = (x + x3)/2, (y + y3)/2",
            "if r == 0:\n    cx, cy = 0, 0\nelif r == 1:\n    cx, cy = 1, 0\nelse:\n    cx, cy = 0.5, 1\nx = (x + cx) / 2\ny = (y + cy) / 2",
        ],
    );
    let thirds = maps_of(&read("corners: (0, 0), (3, 0), (0, 3)\nJump 2/3 of the way.").unwrap());
    assert_eq!(thirds[1], [0.333333333, 0.0, 0.0, 0.333333333, 2.0, 0.0]);
    let ring = "n = 4\nV = [(cos(2*pi*k/n), sin(2*pi*k/n)) for k in range(n)]\nwhile True:\n    u, h = choice(V)\n    x, y = (x + u)/2, (y + h)/2";
    assert_eq!(maps_of(&read(ring).unwrap())[3], [0.5, 0.0, 0.0, 0.5, 0.0, -0.5]);
}

#[test]
fn a_rule_on_which_corner_may_follow_is_kept_or_named() {
    let first_row = |text: &str| {
        read(text).map(|own| own.to_compact_json().split_once("\"follows\":[\"").map(|(_, rest)| rest[..4].to_owned()))
    };
    let told = |rule: &str| first_row(&format!("corners: (0, 0), (2, 0), (2, 2), (0, 2)\nratio: 0.5\n{rule}"));
    assert_eq!(told(""), Ok(None));
    assert_eq!(told("Do not pick the same corner twice."), Ok(Some("0111".into())));
    assert_eq!(told("rule: never the opposite corner"), Ok(Some("1101".into())));
    assert_fails(told("rule: only a corner that is one place clockwise"), "line 3: this rule is not understood");
    let program = |test: &str| {
        format!(
            "V = [(0, 0), (2, 0), (2, 2), (0, 2)]\nprev = None\nfor i in range(999):\n    k = randrange(4)\n    if {test}:\n        x = (x + V[k][0]) / 2\n        y = (y + V[k][1]) / 2\n        prev = k"
        )
    };
    assert_eq!(first_row(&program("k != prev")), Ok(Some("0111".into())));
    assert!(read(&program("k != (prev + 1) % 4")).unwrap().notes.concat().contains("may be incomplete: line 5"));
}

#[test]
fn a_starting_point_is_no_map_and_rows_of_x_and_of_y_are_joined() {
    assert_all_give_whole(
        &TURNED,
        &[
            "float x0 = 1, y0 = 4, x1, y1;\nwhile (1) {\n  if (rand() & 1) {\n    x1 = -0.5 * y0;\n    y1 = 0.5 * x0 + 1;\n  } else {\n    x1 = 0.5 * y0 + 2;\n    y1 = -0.5 * x0;\n  }\n  x0 = x1; y0 = y1;\n}",
            "2\n0.4 0.6\n\n2 3\n0 -0.5 0\n0 0.5 2\n\n2 3\n0.5 0 1\n-0.5 0 0",
        ],
    );
}

#[test]
fn what_stands_among_the_maps_and_cannot_be_read_is_refused_by_its_line() {
    let chain = |last: &str| {
        format!("if r < 0.3:\n    x, y = x/2, y/2\nelif r < 0.6:\n    x, y = x/2 + 1, y/2\nelse:\n    {last}")
    };
    let cases = [
        (chain("x, y = x/2, y/2 + top"), 6),
        (chain("x, y = top + x/2, y/2"), 6),
        (chain("x, y = swirl(x, y)"), 5),
        (chain("print('third')\n    x, y = swirl(x, y)"), 5),
        (chain("x, y = (x + x1)/2, (y + y1)/2"), 5),
        (chain("x, y = x/2, y/2\n    x, y = x/3, y/3"), 7),
        ("maps = [\n lambda z: z/2,\n lambda z: z/2 + 1j,\n lambda z: z*z/2,\n]".into(), 4),
        ("maps = [\n [.5,0,0,.5,0,0],\n [.5,0,0,.5,1,0],\n make(3),\n]".into(), 4),
        ("f1(z) = z/2\nf2(z) = (z + i)/2\nf3(z) = sqrt(z - c)".into(), 3),
        ("f1(x, y) = (x/2, y/2)\nf2(x, y) = (x/2, y/2) + t\nf3(x, y) = (x/2, y/2 + 1)".into(), 2),
        (
            "def m(s, e): return [s, 0, 0, s, e, 0]\nw.append(m(.5, 0))\nw.append(m(.5, 1))\nw.append(m(size, 2))"
                .into(),
            4,
        ),
        (
            "s = 1\nfor i in range(9):\n    w = [[s,0,0,s,0,0],\n      [.5,0,0,.5,1,0], [.5,0,0,.5,0,1]]\n    s *= 0.5"
                .into(),
            3,
        ),
        ("k = randint(0, 2)\nx, y = x/2, y/2".into(), 1),
        ("x = 0.5*x\ny = 0.5*y\nz = 0.5*z\nx = 0.5*x + 1\ny = 0.5*y\nz = 0.5*z".into(), 1),
    ];
    let unexpected = |(text, line): &(String, usize)| {
        let outcome = read(text).map(|document| maps_of(&document)).map_err(|error| error.to_string());
        let is_named = |error: &String| [*line, line - 1].iter().any(|own| error.starts_with(&format!("line {own}:")));
        (!outcome.as_ref().is_err_and(is_named)).then(|| format!("{text}\n{outcome:?}\n"))
    };
    let unexpected: Vec<String> = cases.iter().filter_map(unexpected).collect();
    assert!(unexpected.is_empty(), "{}", unexpected.join("\n"));
}

#[test]
fn each_line_is_marked_with_the_maps_that_were_read_from_it() {
    let marks =
        |text: &str| entry(text).unwrap().marks.into_iter().map(|mark| (mark.line, mark.maps)).collect::<Vec<_>>();
    assert_eq!(
        marks("# Two maps\nx' = x/2\ny' = y/2\n\nx' = x/2 + 1\ny' = y/2\nextra = [.2, 0, 0, .2, 0, 1]"),
        [(2, vec![0]), (3, vec![0]), (5, vec![1]), (6, vec![1]), (7, vec![])]
    );
    assert_eq!(marks("w = [[.5,0,0,.5,0,0], [.5,0,0,.5,1,0]]"), [(1, vec![0, 1])]);
    assert_eq!(
        marks("V = [\n(0, 0),\n(1, 0)]\nu, h = choice(V)\nx, y = (x + u)/2, (y + h)/2"),
        [(2, vec![0]), (3, vec![1])]
    );
}

#[test]
fn arithmetic_that_would_never_end_is_refused() {
    let doubling: String = (1..60).map(|at| format!("def f{at}(t): return f{0}(t) + f{0}(t)\n", at - 1)).collect();
    assert!(read(&format!("def f0(t): return t\n{doubling}k = f11(1) + f59(1)")).is_err());
    assert!(read("a = b + 1\nb = a + 1\nw = [[a,0,0,a,0,0], [b,0,0,b,1,0]]").is_err());
}

/// Programs, as in `typed_forms`, with `¶` where a distraction may go.
const PROGRAMS: &[&str] = &[
    "¶\nx, y = 0.1, 0.2\nfor i in range(5000):\n    r = random()\n    «if r < $q:\n        x, y = $U, $V‖\n    el»\n    ¶\n¶",
    "¶\nfor (let i = 0; i < n; i++) {\n  «if (Math.random() < $q) {\n    nx = $U;\n    ny = $V;\n  }‖ else »\n  x = nx; y = ny;\n  ¶\n}\n¶",
    "¶\nswitch (rand() % n) {\n«case $i:\n  xn = $U; yn = $V; break;‖\n»\n}\n¶",
    "¶\n«def f$n(x, y):\n    return ($U, $V)‖\n\n»\n¶",
    "¶\nmaps = [\n«    lambda x, y: ($U, $V),‖\n»\n]\n¶",
    "¶\nmaps = [\n«    [$a, $b, $c, $d, $e, $f],‖\n»\n]\n¶",
    "¶\n«maps.append({'a': $a, 'b': $b, 'c': $c, 'd': $d, 'e': $e, 'f': $f})‖\n»\n¶",
    "¶\n«A$n = np.array([[$a, $b], [$c, $d]])\nb$n = np.array([$e, $f])‖\n»\n¶",
    "def put(x, y, a, b, c, d, e, f):\n    return a*x + b*y + e, c*x + d*y + f\n¶\n«if k == $i:\n    x, y = put(x, y, $a, $b, $c, $d, $e, $f)‖\nel»\n¶",
    "¶\nk = randi(n);\nswitch k\n«  case $n\n    p = [$a $b; $c $d] * p + [$e; $f];‖\n»\nend\n¶",
];

const DISTRACTIONS: &[&str] = &[
    "",
    "start = (0.25, 0.75)",
    "x0 = 0.5; y0 = 0.25",
    "double px = 3, py = 4, qx, qy;",
    "plt.axis([-3, 3, 0, 10])",
    "colour = [0.1, 0.6, 0.2, 0.5]",
    "palette = [0.1, 0.6, 0.2, 0.3, 0.4, 0.1]",
    "box = np.array([[0, 0], [0.5, 0.25]])",
    "plot(x / 10, y / 10)",
    "px, py = 0.1 * x + 0.5, 0.1 * y",
    "sx = 40 * x + 200; sy = 400 - 40 * y",
    "where = (x / 4 + 1, y / 4)",
    "ctx.setTransform(0.5, 0, 0, 0.5, 20, 20)",
    "size, alpha, n = 0.2, 0.5, 1000",
    "print('Drew 6 of 7 maps: 0.5, 0.25')",
    "# x, y = 0.3 * x, 0.3 * y",
];

/// What a number may be replaced by. `§` is the number, and `K` a constant that is set to it.
const DISGUISES: &[&str] = &["§", "K", "(2 * K - K)", "unknown", "unknown(§)", "§ * unknown", "(unknown + §)", "K[3]"];

#[test]
fn a_program_with_distractions_gives_its_maps_or_a_complaint() {
    let pick = |from: &'static [&'static str]| prop::sample::select(from);
    let programs = (
        codes(),
        pick(PROGRAMS),
        prop::array::uniform3(pick(DISTRACTIONS)),
        pick(DISGUISES),
        any::<prop::sample::Index>(),
    );
    let (cases, whole) = (3000, std::cell::Cell::new(0));
    for_all(cases, programs, |(mut maps, form, distractions, disguise, place): (Vec<Numbers>, _, _, _, _)| {
        // One number is given a value that nothing else in the text has, so that it can be found there.
        let at = place.index(6 * maps.len());
        maps[at / 6][at % 6] = 0.123;
        let text = distractions.iter().fold(write(form, &maps), |text, own| text.replacen('¶', own, 1));
        let text = format!("K = 0.123\n{}", text.replace("0.123", &disguise.replace('§', "0.123")));
        let Ok(entries) = read_entries(text.as_bytes()) else { return };
        let documents: Vec<_> = entries.iter().filter_map(|entry| entry.document.as_ref().ok()).collect();
        if documents.iter().all(|document| document.notes.concat().contains("may be incomplete")) {
            return;
        }
        // Two distractions may look like a second code, and then the user is asked to choose.
        let wanted: Vec<[f64; 6]> = maps.iter().map(|&[a, b, c, d, e, f, _]| [a, b, c, d, e, f]).collect();
        assert!(
            documents.iter().any(|document| maps_of(document) == wanted) && !disguise.contains(['u', '[']),
            "{text}\n{:?}",
            maps_of(documents[0])
        );
        whole.set(whole.get() + 1);
    });
    // Three of the eight disguises can be seen through, and some distractions do look like maps. Still, complaining
    // of everything would not do.
    assert!(whole.get() > cases / 6, "{}", whole.get());
}
