// Picture files that the tests draw for themselves.

/** A PNG that `draw(context)` paints in black on white. It runs in the page, so it can use nothing from outside. */
async function drawn(page, name, [width, height], draw) {
  const address = await page.evaluate(`{
    const canvas = Object.assign(document.createElement("canvas"), { width: ${width}, height: ${height} });
    const context = canvas.getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = "black";
    (${draw})(context);
    canvas.toDataURL();
  }`);
  return { name: `${name}.png`, mimeType: "image/png", buffer: Buffer.from(address.split(",")[1], "base64") };
}

/** Barnsley's fern as a plotting program shows it: dots from the chaos game, with axes, tick labels and a title. */
export const plottedFern = (page) =>
  drawn(page, "plotted-fern", [640, 720], (context) => {
    const place = (x, y) => [340 + 85 * x, 640 - 55 * y];
    context.strokeRect(70.5, 60.5, 540, 600);
    [context.font, context.textAlign, context.textBaseline] = ["13px sans-serif", "center", "middle"];
    for (let x = -3; x <= 3; x++) {
      context.fillRect(place(x, 0)[0], 661, 1, 5);
      context.fillText(x, place(x, 0)[0], 678);
    }
    for (let y = 0; y <= 10; y += 2) {
      context.fillRect(65, place(0, y)[1], 5, 1);
      context.fillText(y, 52, place(0, y)[1]);
    }
    context.font = "18px sans-serif";
    context.fillText("Barnsley fern", 340, 38);
    // Each row ends with the sum of the probabilities so far.
    const maps = [
      [0, 0, 0, 0.16, 0, 0.01],
      [0.85, 0.04, -0.04, 0.85, 1.6, 0.86],
      [0.2, -0.26, 0.23, 0.22, 1.6, 0.93],
      [-0.15, 0.28, 0.26, 0.24, 0.44, 1],
    ];
    let [x, y, seed] = [0, 0, 1];
    context.fillStyle = "green";
    for (let dot = 0; dot < 50_000; dot++) {
      seed = (seed * 48_271) % 2_147_483_647;
      const [a, b, c, d, f] = maps.find((map) => seed / 2_147_483_647 < map[5]);
      [x, y] = [a * x + b * y, c * x + d * y + f];
      context.fillRect(...place(x, y).map(Math.round), 1, 1);
    }
  });

/** Two discs of radius 70, about (110, 150) and (290, 150). */
export const twoDiscs = (page) =>
  drawn(page, "two-discs", [400, 300], (context) => {
    for (const x of [110, 290]) {
      context.beginPath();
      context.arc(x, 150, 70, 0, 7);
      context.fill();
    }
  });

/** An animated GIF, 100 pixels square. Each frame has a black square with its corner at (10, 10) and one of `sides`. */
export function animatedSquares(sides) {
  const [size, clear, end] = [100, 128, 129];
  const palette = [255, 255, 255, ...Array(3 * 127).fill(0)];
  const frame = (side) => {
    const isInside = (at) => at >= 10 && at < 10 + side;
    // With a clear code before each row, LZW's codes stay a byte long, and are just the pixels.
    const row = (y) => [size + 1, clear, ...Array.from({ length: size }, (_, x) => +(isInside(x) && isInside(y)))];
    const rows = Array.from({ length: size }, (_, y) => row(y)).flat();
    return [0x21, 0xf9, 4, 0, 10, 0, 0, 0, 0x2c, 0, 0, 0, 0, size, 0, size, 0, 0, 7, ...rows, 1, end, 0];
  };
  const bytes = [...Buffer.from("GIF89a"), size, 0, size, 0, 0xf6, 0, 0, ...palette, ...sides.flatMap(frame), 0x3b];
  return { name: "squares.gif", mimeType: "image/gif", buffer: Buffer.from(bytes) };
}

/** Sierpinski's triangle in dots, with a blot in its largest hole. */
export const blottedGasket = (page) =>
  drawn(page, "blotted-gasket", [300, 300], (context) => {
    const corners = [
      [22, 260],
      [278, 260],
      [150, 38],
    ];
    let [[x, y], seed] = [corners[0], 1];
    for (let dot = 0; dot < 6000; dot++) {
      seed = (seed * 48_271) % 2_147_483_647;
      const corner = corners[Math.floor((3 * seed) / 2_147_483_647)];
      [x, y] = [(x + corner[0]) / 2, (y + corner[1]) / 2];
      context.fillRect(Math.round(x) - 1, Math.round(y) - 1, 3, 3);
    }
    context.fillRect(146, 182, 8, 8);
  });

/** Seven levels of a lopsided tree, as a student's recursive program draws it. */
export const tree = (page) =>
  drawn(page, "tree", [560, 480], (context) => {
    const branch = (x, y, angle, length, level) => {
      const [endX, endY] = [x + length * Math.sin(angle), y - length * Math.cos(angle)];
      context.moveTo(x, y);
      context.lineTo(endX, endY);
      if (level === 7) return;
      branch(endX, endY, angle - 0.4, 0.72 * length, level + 1);
      branch(endX, endY, angle + 0.6, 0.62 * length, level + 1);
    };
    branch(280, 460, 0, 130, 1);
    context.lineWidth = 2;
    context.stroke();
  });

/** A gasket in dark blue, whose holes have a colour for each depth. */
export const colouredGasket = (page) =>
  drawn(page, "gasket", [520, 460], (context) => {
    const fill = (corners, colour) => {
      context.fillStyle = colour;
      context.fill(new Path2D(`M${corners.join("L")}Z`));
    };
    const holes = ([a, b, c], [colour, ...rest]) => {
      const middle = (p, q) => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
      const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
      fill([ab, bc, ca], colour);
      if (rest.length > 0)
        for (const own of [
          [a, ab, ca],
          [ab, b, bc],
          [ca, bc, c],
        ])
          holes(own, rest);
    };
    const corners = [
      [20, 440],
      [500, 440],
      [260, 24],
    ];
    fill(corners, "navy");
    holes(corners, ["red", "lime", "gold", "violet", "cyan"]);
  });

/** A red ball and a yellow one, in a grainy room with a striped wall. */
export const ballsInRoom = (page) =>
  drawn(page, "room", [400, 300], (context) => {
    const image = context.createImageData(400, 300);
    for (let at = 0, seed = 1; at < 400 * 300; at++) {
      const [x, y] = [at % 400, Math.floor(at / 400)];
      seed = (seed * 16807) % 2147483647;
      let colour = (y < 190 ? [150, 170, 190] : [70, 90, 60]).map((value) => value + 40 * Math.sin(x / 9));
      if (Math.hypot(x - 120, y - 160) < 60) colour = [250 - y / 2, 50, 40];
      if (Math.hypot(x - 280, y - 150) < 60) colour = [250 - y / 3, 220 - y / 3, 30];
      image.data.set([...colour.map((value) => value + (seed % 19) - 9), 255], 4 * at);
    }
    context.putImageData(image, 0, 0);
  });
