// Keeps a page live, says when it no longer is, and keeps advice still under an operator's hand.
"use strict";
(() => {
  const LOST_MS = 4000;
  // Longer than a click that is already on its way.
  const ARM_MS = 1000;
  // A pointer or a focus that was left on a card must not hide new advice all night.
  const KEEP_MS = 20000;

  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  document.cookie = `zone=${zone}; path=/; max-age=34560000; samesite=lax`;

  let heard = performance.now();
  let touched = -Infinity;
  const shown = new Map();
  const buttons = new WeakMap();

  const isLost = () => performance.now() - heard > LOST_MS;

  /** Accept or Approve waits a moment whenever it has just appeared or moved. */
  function arm() {
    document.body.classList.toggle("lost", isLost() && !!document.getElementById("pulse"));
    for (const button of document.querySelectorAll(":is(.advice, .edit) button.primary")) {
      const box = button.getBoundingClientRect();
      const place = `${Math.round((box.left + scrollX) / 8)} ${Math.round((box.top + scrollY) / 8)}`;
      if (buttons.get(button)?.place !== place) {
        buttons.set(button, { place, since: performance.now() });
      }
      const waits = performance.now() - buttons.get(button).since < ARM_MS;
      button.setAttribute("aria-disabled", waits || isLost());
    }
  }

  /** Whether the desk may take what has just come. */
  function deskMayChange(desk, next) {
    const card = desk.querySelector(".advice");
    const nextCard = next.querySelector(".advice");
    const same = card && card.dataset.id === nextCard?.dataset.id;
    if (same) {
      card.querySelector(".left").textContent = nextCard.querySelector(".left").textContent;
    }
    if (desk.firstElementChild.dataset.version === next.firstElementChild.dataset.version) {
      return false;
    }
    if (!card?.matches(":hover, :focus-within") || card.dataset.release || performance.now() - touched > KEEP_MS) {
      return true;
    }
    if (!same) {
      card.classList.add("stale");
      card.querySelectorAll("form button").forEach((button) => (button.disabled = true));
    }
    return false;
  }

  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
    const { target, fragment } = detail;
    const next = fragment.querySelector(`#${target.id}`) ?? fragment;
    if (target.classList.contains("desk")) {
      detail.shouldSwap = deskMayChange(target, next);
    } else {
      // Swapping what has not changed would lose a selection, and make a screen reader repeat it.
      detail.shouldSwap = shown.get(target.id) !== next.innerHTML;
      shown.set(target.id, next.innerHTML);
    }
  });

  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.elt.id === "pulse" && detail.successful) {
      heard = performance.now();
    }
    arm();
  });

  document.addEventListener("submit", (event) => {
    arm();
    const form = event.target;
    const sent = form.closest(".advice, .edit") && form.dataset.sent;
    if (sent || event.submitter?.getAttribute("aria-disabled") === "true") {
      event.preventDefault();
    } else {
      form.dataset.sent = "true";
    }
  });

  document.addEventListener("click", ({ target }) => {
    if (target.matches(".refresh")) {
      target.closest(".advice").dataset.release = "true";
    }
  });

  for (const type of ["pointermove", "pointerdown", "keydown"]) {
    document.addEventListener(type, () => (touched = performance.now()), { passive: true });
  }

  // A browser's Back button would otherwise bring back a form that counts as sent.
  addEventListener("pageshow", (event) => event.persisted && location.reload());

  arm();
  setInterval(arm, 200);
})();
