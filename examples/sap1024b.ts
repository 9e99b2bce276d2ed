// The SAP1024B's text over two graphics pages that flip. Run it with --panel bg12864d.
import { defineApp, gray, Screen } from "nematic";
import { SAP1024BControl, SAP1024BText } from "nematic/drivers/sap1024b";

export default defineApp(({ screen, display, every }) => {
  const text = new SAP1024BText(display);
  text.define("°", ["..##", ".#..#", ".#..#", "..##"]);
  text.setMode("xor");
  text.print(0, 1, "Séchoir");
  text.print(2, 0, "Air   62°C");
  text.print(4, 0, "Durée");
  text.showCursor(6, 2, { lines: 2 });
  text.print(6, 0, ">");

  // Both pictures are drawn once. After that, a frame of the fan costs three writes.
  const control = new SAP1024BControl(display);
  const pages = [display, control.addPage()];
  [screen, new Screen(pages[1])].forEach((page, index) => {
    page.fillRect(0, 0, page.width, 9);
    page.circle(105, 36, 20);
    for (let blade = 0; blade < 5; blade++) {
      page.fillSector(105, 36, 17, 72 * blade + 36 * index, 36, { pattern: gray(0.75) });
    }
    page.flush();
  });

  let ticks = 0;
  every(400, () => {
    control.show(pages[++ticks % 2]);
    text.print(4, 6, `${Math.floor(ticks * 0.4)} s`);
  });
});
