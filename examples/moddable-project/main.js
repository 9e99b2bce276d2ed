// Ordinary Poco code: nothing here knows of nematic.
/* global screen */
import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import Resource from "Resource";
import Timer from "timer";

const poco = new Poco(screen);
const font = parseBMF(new Resource("OpenSans-Semibold-16.bf4"));
const white = poco.makeColor(255, 255, 255);
const black = poco.makeColor(0, 0, 0);

poco.begin();
poco.fillRectangle(white, 0, 0, poco.width, poco.height);
poco.drawText("Hello, Poco", font, black, 18, 10);
poco.end();

let seconds = 0;
Timer.repeat(() => {
  seconds = (seconds + 1) % 16;
  poco.begin(3, 43, 122, 8);
  poco.fillRectangle(white, 3, 43, 122, 8);
  poco.fillRectangle(black, 3, 43, 8 * seconds, 8);
  poco.end();
}, 1000);
