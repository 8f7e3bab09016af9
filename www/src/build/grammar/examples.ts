// Grammars to start from. Most are the textbooks' classics.

export const EXAMPLES: [name: string, text: string][] = [
  ["Weed", "axiom: X\nangle: 24\nX -> F[+X]F[-X]+X\nF -> FF\n"],
  ["Koch snowflake", "axiom: F--F--F\nangle: 60\nF -> F+F--F+F\n"],
  ["Heighway dragon", "axiom: FX\nangle: 90\nX -> X+YF+\nY -> -FX-Y\n"],
  ["Arrowhead", "axiom: A\nangle: 60\nA -> B-A-B\nB -> A+B+A\n"],
  ["Hilbert curve", "axiom: L\nangle: 90\nL -> +RF-LFL-FR+\nR -> -LF+RFR+FL-\n"],
  ["Gosper curve", "axiom: A\nangle: 60\nA -> A-B--B+A++AA+B-\nB -> +A-BB--B-A++A+B\n"],
  ["Bush", "axiom: F\nangle: 26\nF -> F[+F][-F[-F]]F[+F]F\n"],
  ["Shrub, by chance", "axiom: F\nangle: 24\nF -> F[+F]F[-F]F : 0.4\nF -> F[+F][-F]F : 0.3\nF -> FF[-F+F] : 0.3\n"],
  [
    "Tree, with parameters",
    "#define R 0.74\naxiom: A(1)\nA(s) : s > 0.02 -> F(s) [+(22) A(s*R)] [-(38) A(s*R*0.85)]\n",
  ],
  ["Islands", "axiom: F+F+F+F\nangle: 90\nF -> F[+f-F+F+F+F]FF\nf -> fff\n"],
  [
    "Tree, in Fractint's notation",
    "Tree { ; @ scales the step, and ! swaps left and right\n  Angle 16\n  Axiom ++++X\n  X=F[@.72+!X][@.55--X]\n}\n",
  ],
];
