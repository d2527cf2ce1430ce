import { t } from "idiom-web/lit";
import { html, LitElement } from "lit";

const STEEPING_SECONDS = 150;

class TeaTimer extends LitElement {
  static properties = { seconds: { state: true }, ticking: { state: true } };

  constructor() {
    super();
    this.reset();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.reset();
  }

  reset() {
    clearInterval(this.ticking);
    this.ticking = undefined;
    this.seconds = STEEPING_SECONDS;
  }

  start() {
    const end = Date.now() + STEEPING_SECONDS * 1000;
    this.ticking = setInterval(() => {
      this.seconds = Math.max(Math.round((end - Date.now()) / 1000), 0);
      if (!this.seconds) clearInterval(this.ticking);
    }, 1000);
  }

  render() {
    const { seconds, ticking } = this;
    return html`
      <p part="time" role="timer">
        ${seconds ? t("timer.left", { seconds }) : t("timer.ready")}
      </p>
      <button part="button" @click=${ticking ? this.reset : this.start}>
        ${ticking ? t("timer.reset") : t("timer.start")}
      </button>
    `;
  }
}

customElements.define("tea-timer", TeaTimer);
