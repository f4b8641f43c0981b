// Comforts only: every page and form also works without this script.
"use strict";

const dialog = document.getElementById("dialog");
const openMenus = () => document.querySelectorAll(".menu[open]");

function toast(text) {
  const box = document.getElementById("toast");
  box.textContent = text;
  setTimeout(() => (box.textContent = ""), 2500);
}

function showFieldsThatApply(form) {
  const values = new FormData(form);
  for (const field of form.querySelectorAll("[data-only-if]")) {
    const [name, ...shownFor] = field.dataset.onlyIf.split(" ");
    field.hidden = !shownFor.includes(values.get(name) ?? "");
  }
}

function prepareForm(within) {
  within.querySelectorAll(".form").forEach(showFieldsThatApply);
  const wanted = ["[aria-invalid=true]", "[data-focus]", ".field:not([hidden]) :is(input, select, textarea)", "[data-close]"];
  wanted.map((selector) => within.querySelector(selector)).find(Boolean)?.focus();
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text.textContent);
    toast("Copied");
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    getSelection().selectAllChildren(text);
    toast("Selected. Copy it with the keyboard.");
  }
}

function refreshWhileLive() {
  const screen = document.getElementById("screen");
  if (!screen?.dataset.live) return;
  setTimeout(async () => {
    const isInUse = dialog.open || openMenus().length > 0 || !getSelection().isCollapsed || screen.querySelector(":focus-visible");
    if (!isInUse && !document.hidden) {
      const swap = { source: screen, target: screen, select: "#screen", swap: "outerHTML" };
      await htmx.ajax("GET", screen.dataset.live, swap).catch(() => {});
    }
    refreshWhileLive();
  }, 1000);
}

document.addEventListener("click", (event) => {
  const clicked = event.target;
  openMenus().forEach((menu) => (menu.open = menu.firstElementChild.contains(clicked) || clicked.matches(".popup button")));
  if (clicked.closest("[data-copy]")) {
    copy(clicked.closest("[data-copy]").previousElementSibling);
  } else if (clicked.closest("dialog [data-close]")) {
    event.preventDefault();
    dialog.close();
  } else if (!clicked.closest("a, button, input") && getSelection().isCollapsed) {
    clicked.closest("tr")?.querySelector("a.lead")?.click();
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input, textarea, select") && !dialog.open) {
    event.preventDefault();
    document.getElementById("search")?.select();
  } else if (event.key === "Escape") {
    for (const menu of openMenus()) {
      menu.open = false;
      menu.firstElementChild.focus();
    }
  }
});

document.addEventListener("input", (event) => {
  const form = event.target.closest(".form");
  if (!form) return;
  showFieldsThatApply(form);
  const stale = form.querySelector(".preview");
  if (stale) {
    stale.remove();
    form.querySelector("footer button").textContent = "Preview";
  }
});

// A select that is set by a tool, not by hand, may fire no input event.
document.addEventListener("change", (event) => {
  if (event.target.matches(".form select")) event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

document.addEventListener("htmx:beforeSwap", (event) => {
  // A refresh that fails leaves the page as it was, and the next one tries again.
  if (event.detail.target !== dialog && event.detail.xhr.status >= 500) event.detail.shouldSwap = false;
});

document.addEventListener("htmx:afterSettle", (event) => {
  if (event.detail.target !== dialog) return;
  if (!dialog.open) dialog.showModal();
  prepareForm(dialog);
});

document.addEventListener("htmx:sendError", (event) => {
  const message = "Dunlin did not answer. It is safe to try again.";
  const footer = dialog.open && dialog.querySelector("footer");
  if (footer) {
    const alert = footer.querySelector(".error") ?? footer.insertBefore(document.createElement("p"), footer.firstChild);
    Object.assign(alert, { className: "error", role: "alert", textContent: message });
  } else if (event.detail.target === dialog) {
    toast(message);
  }
});

// What was typed, secrets included, does not outlive its dialog.
dialog.addEventListener("close", () => dialog.replaceChildren());
addEventListener("pagehide", () => {
  dialog.close();
  document.querySelector(".flash")?.remove();
});

prepareForm(document.getElementById("main"));
refreshWhileLive();
