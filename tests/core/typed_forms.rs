//! Random codes, written in each form that people use, and read back.

use ifs_playground::format::read_entries;
use proptest::prelude::*;

use crate::support::*;

/// Each form is a text in which `«row‖joint»` repeats for each map. In a row, `$a` to `$f` and `$p` are the map's
/// numbers, `$q` is the running total of p, and `$i` and `$n` count from 0 and from 1. `$X` and `$Y` are x′ and y′ in
/// mathematics, and `$U` and `$V` in a program.
const FORMS: &[&str] = &[
    // Array literals
    "maps = [«[$a, $b, $c, $d, $e, $f, $p]‖,\n       »]",
    "maps = (\n«    ($a, $b, $c, $d, $e, $f),  # map $n, with 1 2 3 4 5 6‖\n»\n)",
    "import numpy as np\nw = np.array([«[$a, $b, $c, $d, $e, $f]‖,\n»], dtype=float)\nprobs = [«$p‖, »]\nplt.axis([-3, 3, 0, 10])",
    "[«[ $a  $b  $c  $d\n   $e  $f  $p]‖\n »]",
    "const maps = [\n«  $a, $b, $c, $d, $e, $f, // w$n‖\n»\n];",
    "[«[$a,$b,$c,$d,$e,$f,$p]‖,»]",
    "[\n«  [\n    $a,\n    $b,\n    $c,\n    $d,\n    $e,\n    $f\n  ]‖,\n»\n]",
    "static const float w[9][7] = {\n«  /* $n */ {$af, $bf, $cf, $df, $ef, $ff, $pf}‖,\n»\n};",
    "W = [«$a $b $c $d $e $f $p‖;\n     »]; % the maps",
    "«$a $b $c $d $e $f $p‖; »",
    "«1$n0 DATA $a,$b,$c,$d,$e,$f,$p‖\n»",
    "«f$n = [$a, $b, $c, $d, $e, $f]‖\n»\nctx.transform(50, 0, 0, -50, 250, 500)",
    "«($p, [$a, $b, $c, $d, $e, $f])‖,\n»",
    "{\"maps\": [«[$a, $b, $c, $d, $e, $f, $p]‖, »]}",
    "maps = [«$a, $b, $c, $d, $e, $f, $p‖, »]",
    // Keys
    "[«{ a: $a, b: $b, c: $c, d: $d, e: $e, f: $f, p: $p, colour: '#00ff00' }‖,\n»]",
    "{\"maps\": [«{\"a\": $a, \"b\": $b, \"c\": $c, \"d\": $d, \"e\": $e, \"f\": $f, \"probability\": $p}‖, »]}",
    "{version: 1.0, // mine\n\"maps\": [«{\"a\": \"$a\", \"b\": $b, \"c\": $c, \"d\": $d, \"e\": $e, \"f\": $f, \"p\": \"$p\",},‖»]}",
    "{\"transforms\": [«{\"weight\": $p, \"matrix\": [[$a, $b], [$c, $d]], \"offset\": [$e, $f]}‖,\n»]}",
    "[«{'offset': ($e, $f), 'm': ($a, $b, $c, $d)}‖,\n»]",
    "[«dict(xx=$a, xy=$b, tx=$e, yx=$c, yy=$d, ty=$f)‖, »]",
    "maps:\n«  - a: $a\n    b: $b\n    c: $c\n    d: $d\n    e: $e\n    f: $f\n    prob: $p‖\n»",
    "«w$n: a = $a, b = $b, c = $c, d = $d, e = $e, f = $f‖\n»",
    "a = [«$a‖ »];\nb = [«$b‖ »];\nc = [«$c‖ »];\nd = [«$d‖ »];\ne = [«$e‖ »];\nf = [«$f‖ »];",
    "double a[] = {«$a‖, »}, b[] = {«$b‖, »}, c[] = {«$e‖, »};\ndouble d[] = {«$c‖, »}, e[] = {«$d‖, »}, f[] = {«$f‖, »};\nxn = a[k]*x + b[k]*y + c[k];\nyn = d[k]*x + e[k]*y + f[k];",
    "a <- c(«$a‖, »)\nb <- c(«$b‖, »)\nc <- c(«$c‖, »)\nd <- c(«$d‖, »)\ne <- c(«$e‖, »)\nf <- c(«$f‖, »)\np <- c(«$p‖, »)",
    "«a[$i] = $a;‖ »\n«b[$i] = $b;‖ »\n«c[$i] = $c;‖ »\n«d[$i] = $d;‖ »\n«e[$i] = $e;‖ »\n«f[$i] = $f;‖ »",
    // Matrices
    "«f$n[{x_, y_}] := {{$a, $b}, {$c, $d}}.{x, y} + {$e, $f}‖\n»",
    "{«{{{$a, $b}, {$c, $d}}, {$e, $f}}‖, »}",
    "«A$n = [$a $b; $c $d]; b$n = [$e; $f];‖\n»\nx = [0; 0];\np = [«$p‖ »];",
    "T = [«np.array([[$a, $b], [$c, $d]])‖, »]\nQ = np.array([«[$e, $f]‖, »])",
    "«np.array([[$a, $b, $e], [$c, $d, $f], [0, 0, 1]])‖,\n»",
    "«$a $b $e\n$c $d $f‖\n\n»",
    "«lambda v: np.array([[$a, $b], [$c, $d]]) @ v + np.array([$e, $f])‖,\n»",
    "«maps.add(new Affine(new Matrix2x2($a, $b, $c, $d),\n    new Vector2d($e, $f)));‖\n»",
    // Mathematics
    "«x' = $X\ny' = $Y‖\n\n»",
    "«w$n: x′ = $X, y′ = $Y‖\n»",
    "«xn + 1 = $X\nyn + 1 = $Y.\nThat was map $n.‖\n»",
    "«f$n(x, y) = ($X, $Y)‖\n»",
    "«(x, y) ↦ ($X, $Y)‖; »",
    "\\begin{align}\n«x_{n+1} &= $X \\\\\ny_{n+1} &= $Y‖ \\\\\n»\n\\end{align}",
    "«\\[ f_$n(x,y) = \\begin{pmatrix} $a & $b \\\\ $c & $d \\end{pmatrix}\n\\begin{pmatrix} x \\\\ y \\end{pmatrix}\n+ \\begin{pmatrix} $e \\\\ $f \\end{pmatrix} \\]‖\n»",
    "«$$w_{$n}(\\mathbf{x}) = \\left[\\begin{array}{cc} $a & $b \\\\ $c & $d \\end{array}\\right]\\mathbf{x} + \\binom{$e}{$f}$$‖\n»",
    "x = y = 0\nfor i in range(1000):\n    r = random()\n«    if r < $q:\n        x, y = $U, $V‖\n»\n    plot(50 * x + 250, 500 - 50 * y)",
    "let x = 0, y = 0;\n«if (r <= $q) {\n  nextX = $U;\n  nextY = $V;\n}‖ else »\nx = nextX;\ny = nextY;\npx = x * 40 + 300;\npy = y * 40;",
    "«def f$n(x, y):\n    return $U, $V‖\n»",
    // Programs
    "«if r < $q:\n    a, b, c, d, e, f = $a, $b, $c, $d, $e, $f‖\nel»\nx, y = a*x + b*y + e, c*x + d*y + f",
    "«if r < $q:\n    y, x = $V, $U‖\nel»",
    "«if (u < $q) {\n  M <- matrix(c($a, $c, $b, $d), nrow = 2)\n  s <- c($e, $f)\n}‖ else »\nv <- M %*% v + s",
    "«if (u < $q) {\n  M <- matrix(c($a, $b, $c, $d), 2, 2, byrow = TRUE)\n  s <- c($e, $f)\n}‖ else »",
    "w <- matrix(c(«$a‖, », «$b‖, », «$c‖, », «$d‖, », «$e‖, », «$f‖, »), ncol = 6)",
    "M = [«[[$a, $c], [$b, $d]]‖,\n»]\nT = [«[$e, $f]‖, »]\nfor _ in range(9999):\n    k = pick()\n    p = p @ M[k] + T[k]",
    "«A$n = [$a $c; $b $d]'; b$n = [$e $f]';‖\n»",
    "def w(p, m, t):\n    return np.array(m) @ p + t\n\nmaps = [«lambda p: w(p, [[$a, $b], [$c, $d]], t=($e, $f))‖,\n  »]",
    "function row(e, f, a, b, c, d) { return [a, b, c, d, e, f]; }\n«maps.push(row($e, $f, $a, $b, $c, $d));‖\n»",
    "«def f$n(x, y):\n    return $U, $V‖\n»\nr = random()\n«if r < $q:\n    x, y = f$n(x, y)‖\nel»",
    "[«[\"$p\", \"$U, $V\"]‖,\n»]",
    "9\n«$p‖ »\n\ncx = {«{$a, $b, $e}‖,\n»};\ncy = {«{$c, $d, $f}‖,\n»};",
    "«\\({w_$n}({\\bf{x}}) = \\left[ {\\begin{array}{*{20}{c}} {$a} & $b \\\\ $c & { $d} \\end{array}} \\right]{\\bf{x}} + \\left[ {\\begin{array}{*{20}{c}} {$e} \\\\ $f \\end{array}} \\right]\\)‖\n»",
    // Tables
    "w a b c d e f p Portion\n«ƒ$n $a $b $c $d $e $f $p Leaf number $n‖\n»\n\nThat is all 4 of them.",
    "Map\tWhat\ta\tb\tc\td\te\tf\n«Map $n\tThe leaf\t$a\t$b\t$c\t$d\t$e\t$f‖\n»",
    "«Map $n: $a $b $c $d $e $f‖\n»",
    "«- $a, $b, $c, $d, $e, $f‖\n»",
    "\t«set $n‖\t»\na\t«$a‖\t»\nb\t«$b‖\t»\nc\t«$c‖\t»\nd\t«$d‖\t»\ne\t«$e‖\t»\nf\t«$f‖\t»\nprobability\t«$p‖\t»",
    ",0,1,2,3,4,5,6\n«$i,$a,$b,$c,$d,$e,$f,$p‖\n»",
    "     a  b  c  d  e  f\n«$i  $a  $b  $c  $d  $e  $f‖\n»",
    "     [,1] [,2] [,3] [,4] [,5] [,6]\n«[$n,] $a $b $c $d $e $f‖\n»",
    "a,b,c,d,e,f,p\n«$a,$b,$c,$d,$e,$f,$q‖\n»",
    "\\begin{tabular}{c|*{7}{r}}\n\\toprule\n$i$ & $a_i$ & $b_i$ & $e_i$ & $c_i$ & $d_i$ & $f_i$ \\\\ \\hline\n«$w_$n$ & $$a$ & $b & $e & $c & $d & $f \\\\‖\n»\n\\end{tabular}",
    "<table>\n<tr><th>a</th><th>b</th><th>c</th><th>d</th><th>e</th><th>f</th></tr>\n«<tr class=\"a\">\n\t<td>$a</td>\n\t<td><b>$b</b></td><td>$c</td><td>$d</td><td>$e</td><td>$f</td>\n</tr>‖\n»</table>",
    // Other columns
    "// Each row is [p, a, b, e, c, d, f].\n[«[$p, $a, $b, $e, $c, $d, $f]‖,\n»]",
    "| **p** | **a** | **c** | **b** | **d** | **e** | **f** |\n|--:|---|---|---|---|---|---|\n«| $p | $a | $c | $b | $d | $e | $f |‖\n»",
    "a11;a12;b1;a21;a22;b2\n«$a;$b;$e;$c;$d;$f‖\n»",
    "tx ty a b c d\n«$e $f $a $b $c $d‖\n»",
    "Each map is f(x, y) = (ax + by + c, dx + ey + f).\n«$a $b $e $c $d $f $p‖\n»",
    "With \\begin{bmatrix} a & c & e \\\\ b & d & f \\end{bmatrix}:\na b c d e f\n«$a $c $b $d $e $f‖\n»",
    "w = [«[$a, $b, $e, $c, $d, $f]‖,\n»]\nx, y = w[k][0]*x + w[k][1]*y + w[k][2], w[k][3]*x + w[k][4]*y + w[k][5]",
    "w = [«[$p, $a, $b, $c, $d, $e, $f]‖,\n»]\nfor p, a, b, c, d, e, f in w:\n    pass",
];

/// a to f, and p.
pub type Numbers = [f64; 7];

pub fn codes() -> impl Strategy<Value = Vec<Numbers>> {
    let hundredths =
        |most: i32| prop_oneof![1 => Just(0.0), 4 => (-most..=most).prop_map(|number| f64::from(number) / 100.0)];
    let map = (prop::array::uniform4(hundredths(45)), prop::array::uniform2(hundredths(300)), 1..=11);
    let is_map = |(matrix, ..): &([f64; 4], [f64; 2], i32)| matrix.iter().any(|number| *number != 0.0);
    prop::collection::vec(map.prop_filter("a point is no map", is_map), 2..=8).prop_map(|mut maps| {
        maps[0].2 += 100 - maps.iter().map(|map| map.2).sum::<i32>();
        maps.into_iter().map(|([a, b, c, d], [e, f], p)| [a, b, c, d, e, f, f64::from(p) / 100.0]).collect()
    })
}

/// A sum as one would write it, with no term that is 0.
fn sum(numbers: [f64; 3], times: &str) -> String {
    let terms = numbers.into_iter().zip([format!("{times}x"), format!("{times}y"), String::new()]);
    let terms: Vec<String> =
        terms.filter(|(number, _)| *number != 0.0).map(|(number, of)| format!("{number}{of}")).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ").replace("+ -", "- ") }
}

pub fn write(form: &str, maps: &[Numbers]) -> String {
    let row = |row: &str, index: usize| {
        let [a, b, c, d, e, f, p] = maps[index];
        let total = (100.0 * maps[..=index].iter().map(|map| map[6]).sum::<f64>()).round() / 100.0;
        let numbers = [a, b, c, d, e, f, p, total, index as f64, index as f64 + 1.0].map(|number| number.to_string());
        let sums = [sum([a, b, e], ""), sum([c, d, f], ""), sum([a, b, e], " * "), sum([c, d, f], " * ")];
        let values = numbers.iter().chain(&sums).zip("abcdefpqinXYUV".chars());
        values.fold(row.to_owned(), |row, (value, letter)| row.replace(&format!("${letter}"), value))
    };
    let part = |part: &str| match part.split_once('‖') {
        Some((one, joint)) => (0..maps.len()).map(|index| row(one, index)).collect::<Vec<_>>().join(joint),
        None => part.into(),
    };
    form.split(['«', '»']).map(part).collect()
}

#[test]
fn every_form_gives_back_the_code_that_was_written_in_it() {
    for_all(150, codes(), |maps| {
        let misread = |form: &&str| {
            let text = write(form, &maps);
            let has_chances = form.split('«').skip(1).any(|row| row.contains("$p") || row.contains("$q"));
            let entries = read_entries(text.as_bytes());
            let is_right = entries.as_ref().is_ok_and(|entries| {
                let [entry] = &entries[..] else { return false };
                let Ok(document) = &entry.document else { return false };
                let system = &document.code.as_ref().unwrap().system;
                let is_same = |((map, p), wanted): ((&ifs_playground::Map, f64), &Numbers)| {
                    map.coefficients() == wanted[..6] && (!has_chances || (p - wanted[6]).abs() < 1e-9)
                };
                system.maps().len() == maps.len()
                    && !document.notes.concat().contains("incomplete")
                    && system.maps().iter().zip(system.probabilities()).zip(&maps).all(is_same)
            });
            let read = entries.map(|entries| {
                entries
                    .into_iter()
                    .map(|entry| entry.document.map(|document| document.to_compact_json() + &document.notes.concat()))
                    .collect::<Vec<_>>()
            });
            (!is_right).then(|| format!("{text}\n{read:?}\n"))
        };
        let misread: Vec<String> = FORMS.iter().filter_map(misread).collect();
        assert!(misread.is_empty(), "{}", misread.join("\n"));
    });
}
