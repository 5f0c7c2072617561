// Prints the best seconds that @resvg/resvg-js takes from an SVG file to a PNG file. It is timed
// inside the process, which spares it the start-up that the commands pay.
//
//     node resvg.js FILE WIDTH RUNS OUTPUT
const fs = require("fs");
const { Resvg } = require("@resvg/resvg-js");

const [file, width, runs, output] = process.argv.slice(2);
let best = Infinity;
for (let run = 0; run < Number(runs); run++) {
  const start = performance.now();
  const svg = fs.readFileSync(file);
  const options = {
    fitTo: { mode: "width", value: Number(width) },
    font: { loadSystemFonts: svg.includes("<text") },
  };
  fs.writeFileSync(output, new Resvg(svg, options).render().asPng());
  best = Math.min(best, performance.now() - start);
}
console.log(best / 1000);
