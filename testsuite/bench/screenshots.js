// Times Chromium's screenshots of an animation, without starting the browser or loading the page.
// Usage: node screenshots.js FPS FRAMES [SVG WIDTH HEIGHT]...   Prints the seconds for each file.
const {pathToFileURL} = require('url');
const {chromium} = require('playwright-core');

// Runs in the page. A CSS animation that has ended is no longer listed, so the list is made once.
function stopAnimations() {
  const style = document.documentElement.style, display = style.display;
  style.display = 'none';
  document.getAnimations();
  style.display = display;
  const animations = document.getAnimations(), roots = document.querySelectorAll('svg');
  animations.forEach(animation => animation.pause());
  roots.forEach(root => root.pauseAnimations());
  window.seek = seconds => {
    animations.forEach(animation => { animation.currentTime = seconds * 1000; });
    roots.forEach(root => root.setCurrentTime(seconds));
  };
}

async function main([fps, frames, ...files]) {
  const browser = await chromium.launch({executablePath: process.env.CHROMIUM, args: [
    '--disable-gpu', '--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND']});
  const page = await (await browser.newContext({offline: true})).newPage();
  while (files.length) {
    const [file, width, height] = files.splice(0, 3);
    await page.setViewportSize({width: +width, height: +height});
    await page.goto(pathToFileURL(file).href);
    await page.evaluate(stopAnimations);
    await page.screenshot();
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      await page.evaluate(seconds => window.seek(seconds), frame / fps);
      await page.screenshot({omitBackground: true});
    }
    console.log((performance.now() - start) / 1000);
  }
  await browser.close();
}

main(process.argv.slice(2));
