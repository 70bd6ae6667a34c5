// SPDX-License-Identifier: EPL-2.0
// The panel about what is selected. A command there first says what it would do, and acts only when confirmed.
import { button, element, fill, redraw } from '../elements.js';
import { may } from '../restconf.js';
import { box, messageOf } from './parts.js';
import { withNames } from './topology.js';

/** @import {Command, Content, Marks, Page, Plan, Sheet} from './types.js' */

/** @param {unknown} error */
const failure = (error) => element('p.failure', withNames(messageOf(error)));

export class Panel {
  /** @type {Page | undefined} */
  #page;
  /** @type {Sheet | undefined} */
  #sheet;
  /** @type {Marks | undefined} while a plan is shown */
  #planned;
  /** These count up, so that an answer that another has overtaken is dropped. */
  #loads = 0;
  #questions = 0;
  #acting = false;
  #mark;
  #onActed;

  /**
   * @param {(marks: Marks, reveal: boolean) => void} mark
   * @param {() => void} onActed
   */
  constructor(mark, onActed) {
    this.#mark = mark;
    this.#onActed = onActed;
  }

  get page() {
    return this.#page;
  }

  /**
   * Nothing of the old selection stays, least of all its buttons, even if the new one never loads.
   *
   * @param {Page} page
   */
  open(page) {
    this.#page = page;
    this.#sheet = undefined;
    this.#acting = false;
    this.dismiss();
    this.#draw({ data: Math.random(), summary: () => [element('p.hint', 'Loading…')] }, false);
    box('details').scrollTop = 0;
    return this.refresh();
  }

  async refresh() {
    const mine = ++this.#loads;
    try {
      const sheet = await this.#page?.load();
      if (sheet && mine === this.#loads) {
        const first = this.#sheet === undefined;
        this.#sheet = sheet;
        this.#draw(sheet, first);
      }
    } catch (error) {
      if (mine === this.#loads) {
        this.#sheet = undefined;
        this.#draw({ data: messageOf(error), summary: () => [element('h2', 'This cannot be shown'), failure(error)] }, false);
      }
    }
  }

  /**
   * @param {Sheet} sheet
   * @param {boolean} reveal
   */
  #draw({ data, summary, commands = [], more = () => [], marks = {} }, reveal) {
    redraw(box('summary'), data, summary);
    const offered = commands.map(({ label, needs, asks }) => ({ label, shown: may(needs) ? label : asks }));
    redraw(box('commands'), [this.#acting, offered], () => offered.map(({ label, shown }) =>
      shown && Object.assign(button('button', shown, () => this.press(label)), { disabled: this.#acting })));
    redraw(box('more'), data, more);
    this.#mark(this.#planned ?? marks, reveal);
  }

  /** @param {string} label of a command of the sheet as it is now, not as it was when the button was drawn */
  press(label) {
    const command = this.#sheet?.commands?.find((each) => each.label === label);
    return command && !this.#acting ? this.#rehearse(command) : undefined;
  }

  /** Takes a plan or an answer away. What is under way stays in sight. */
  dismiss() {
    if (!this.#acting) {
      this.#questions++;
      this.#answer([]);
    }
  }

  /**
   * @param {Content[]} content
   * @param {Marks} [marks]
   */
  #answer(content, marks) {
    fill(box('answer'), content);
    this.#planned = marks;
    if (this.#sheet) {
      this.#draw(this.#sheet, marks !== undefined);
    }
    if (content.length > 0) {
      box('answer').scrollIntoView({ block: 'nearest' });
    }
  }

  /** @param {Command} command */
  async #rehearse(command) {
    const mine = ++this.#questions;
    this.#answer([element('p.hint', 'Asking the PCE…')]);
    /** @type {Plan} */
    const { says, marks, action } = await Promise.resolve().then(command.rehearse)
      .catch((error) => ({ says: [failure(error)] }));
    if (mine === this.#questions) {
      const confirm = action && may(command.needs)
        && button(action.danger ? 'button.danger' : 'button.primary', action.label, () => this.#act(action.run));
      this.#answer([...says, element('p', confirm, button('button', confirm ? 'Cancel' : 'Close', () => this.dismiss()))],
        marks);
    }
  }

  /** @param {() => Promise<Content[]>} run */
  async #act(run) {
    const mine = ++this.#questions;
    this.#acting = true;
    this.#answer([element('p.hint', 'Under way…')]);
    const outcome = await run().catch((error) => [failure(error)]);
    if (mine === this.#questions) {
      this.#acting = false;
      this.#answer(outcome);
    }
    this.#onActed();
  }
}
