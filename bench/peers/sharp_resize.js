// Prints the seconds that sharp takes to resize a file, with its defaults, on one thread. A first
// run on a small image warms it up, so that the time is that of a running node.
//
// usage: node sharp_resize.js SOURCE WIDTH HEIGHT RESULT
const sharp = require("sharp");

async function main(source, width, height, result) {
    sharp.concurrency(1);
    sharp.cache(false);
    const { format } = await sharp(source).metadata();
    const blank = { width: 256, height: 256, channels: 3, background: "gray" };
    await sharp(await sharp({ create: blank }).toFormat(format).toBuffer()).resize(99).toBuffer();
    const start = performance.now();
    await sharp(source).resize(Number(width), Number(height)).toFile(result);
    console.log((performance.now() - start) / 1000);
}

main(...process.argv.slice(2));
