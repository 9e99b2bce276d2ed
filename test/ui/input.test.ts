import { describe, expect, test, vi } from "vitest";
import {
  Button,
  ChoiceEditor,
  Column,
  Dialog,
  Label,
  Menu,
  NumberEditor,
  Page,
  Toggle,
} from "nematic/ui";
import { rig, shown } from "./rig.js";

function setUp(...items) {
  const bench = rig();
  const home = new Label({ text: "home" });
  const menu = new Page({ title: "Menu", body: new Menu({ items }) });
  bench.ui.push(home);
  bench.ui.push(menu);
  return { ...bench, home, menu };
}

const repeat = (times, action) => Array.from({ length: Math.abs(times) }, action);

/** The same wishes, made with each kind of hardware. */
const HANDS = {
  "an encoder": ({ turn, press }) => ({
    next: turn,
    raise: turn,
    select: () => press("select"),
    back: () => press("select", true),
  }),
  "four buttons": ({ press }) => ({
    next: (steps) => repeat(steps, () => press(steps > 0 ? "down" : "up")),
    raise: (steps) => repeat(steps, () => press(steps > 0 ? "up" : "down")),
    select: () => press("select"),
    back: () => press("back"),
  }),
};

describe.each(Object.keys(HANDS))("with %s", (name) => {
  const start = (...items) => {
    const bench = setUp(...items);
    return [bench, HANDS[name](bench)];
  };

  test("a submenu opens, its item acts, and both ways back work", () => {
    const onSelect = vi.fn();
    const inner = [{ label: "A" }, { label: "B", onSelect }];
    const [bench, hand] = start({ label: "First" }, { label: "More", items: inner });
    hand.next(5);
    hand.select();
    expect(shown(bench)).toEqual(["More", "Back", "A", "B"]);
    hand.next(1);
    hand.select();
    expect(onSelect).toHaveBeenCalledExactlyOnceWith(bench.ui);
    hand.next(-9);
    hand.select();
    expect(bench.ui.top).toBe(bench.menu);
    hand.back();
    hand.back();
    expect(bench.ui.top).toBe(bench.home);
    expect(onSelect).toHaveBeenCalledOnce();
  });

  test("a number moves in exact steps, stops at its limits, and can be cancelled", () => {
    const onChange = vi.fn();
    const limits = { min: 0, max: 0.55, step: 0.1 };
    const editor = new NumberEditor({ label: "Gain", value: 0.1, unit: "V", ...limits, onChange });
    const [bench, hand] = start(editor);
    const edit = (steps, end) => [hand.select(), hand.raise(steps), end()];
    edit(2, hand.select);
    expect(shown(bench)).toContain("0.30 V");
    edit(1, hand.back);
    edit(0, hand.select);
    edit(9, hand.select);
    edit(-9, hand.select);
    expect(onChange.mock.calls).toEqual([[0.3], [0.55], [0]]);
    expect(bench.ui.top).toBe(bench.menu);
  });

  test("a choice opens on its value", () => {
    const onChange = vi.fn();
    const choices = ["Off", "Heat", "Cool"];
    const [bench, hand] = start(
      new ChoiceEditor({ label: "Mode", value: "Heat", choices, onChange }),
    );
    hand.select();
    hand.next(1);
    hand.select();
    expect(onChange.mock.calls).toEqual([["Cool"]]);
    expect(shown(bench)).toEqual(["Menu", "Back", "Cool", "Mode"]);
  });

  test("the focus runs through a form, and is kept while another screen is open", () => {
    const [bench, hand] = start();
    const [first, listed] = [new Toggle({ label: "a" }), new Toggle({ label: "b" })];
    const button = new Button({ label: "Go", onSelect: (ui) => ui.push(new Label()) });
    const menu = new Menu({ items: [{ label: "c" }, listed], back: false });
    bench.ui.push(new Column([first, new Label(), menu, button]));
    for (const steps of [0, 1, 1, 1]) {
      hand.next(steps);
      hand.select();
    }
    expect([first.value, listed.value, button.focused]).toEqual([true, true, false]);
    hand.select();
    expect(button.focused).toBe(true);
  });

  test("a dialog tells which button closed it, or none", () => {
    const onClose = vi.fn();
    const dialog = new Dialog({
      title: "Reset",
      message: "Sure?",
      buttons: ["No", "Yes"],
      onClose,
    });
    const [bench, hand] = start({ label: "Reset", screen: dialog });
    for (const answer of [() => [hand.next(1), hand.select()], hand.select, hand.back]) {
      hand.select();
      answer();
    }
    expect(onClose.mock.calls).toEqual([["Yes"], ["No"], [undefined]]);
    expect(bench.ui.top).toBe(bench.menu);
  });
});

test("a held button repeats a move, but not a select", () => {
  const toggle = new Toggle({ label: "Fan" });
  const { send, press } = setUp({ label: "a" }, { label: "b" }, toggle);
  for (const type of ["press", "long", "repeat"]) send({ type, button: "down" });
  for (const type of ["press", "repeat"]) send({ type, button: "select" });
  expect(toggle.value).toBe(false);
  press("select");
  expect(toggle.value).toBe(true);
});

test("an alarm that opens while select is down stays, and the edit under it survives", () => {
  const editor = new NumberEditor({ label: "Speed", value: 1, min: 0, max: 9 });
  const { ui, send, press, turn } = setUp(editor);
  const alarm = new Dialog({ title: "Alarm", message: "Hot" });
  press("select");
  turn(3);
  send({ type: "press", button: "select" });
  ui.push(alarm);
  send({ type: "release", button: "select", long: false });
  expect(ui.top).toBe(alarm);
  press("select");
  press("select");
  expect(editor.value).toBe(4);
});

test("a screen is in the stack once, and can be taken from the middle", () => {
  const { ui, home, menu } = setUp();
  const other = new Label();
  [other, menu, menu].forEach((screen) => ui.push(screen));
  ui.remove(other);
  expect(ui.top).toBe(menu);
  ui.pop();
  expect(ui.top).toBe(home);
});

test("a menu on the first screen has no Back row, and may be empty", () => {
  const bench = rig();
  bench.ui.push(new Menu({ items: [] }));
  bench.turn(1);
  bench.press("select");
  expect(shown(bench)).toEqual([]);
});

test("a page hears only what its focused widget leaves", () => {
  const { ui, press, turn } = rig();
  const heard = [];
  const onCommand = ({ type }) => heard.push(type) > 0;
  ui.push(new Page({ title: "", body: new Toggle({ label: "Fan" }), onCommand }));
  press("select");
  turn(1);
  press("back");
  expect(heard).toEqual(["move", "back"]);
});

test("after close, nothing is drawn or heard", () => {
  const toggle = new Toggle({ label: "Fan" });
  const { ui, press, timers } = setUp(toggle);
  ui.close();
  press("select");
  expect([toggle.value, timers.size]).toEqual([false, 0]);
});
