// Comforts only: every page and form also works without this script.
"use strict";

const dialog = document.getElementById("dialog");
const openMenus = () => document.querySelectorAll(".menu[open]");

function toast(text) {
  const box = document.getElementById("toast");
  box.textContent = text;
  setTimeout(() => (box.textContent = ""), 2500);
}

/** Puts a message above the dialog's buttons, and leaves its form as it is. */
function notify(...content) {
  dialog.querySelector(".notice")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice alert bad", role: "alert" });
  notice.append(...content);
  dialog.querySelector("footer").prepend(notice);
}

/** Only a keyboard needs help to reach what scrolls. */
function makeScrollersFocusable() {
  for (const box of document.querySelectorAll(".table, dialog .fields")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
  }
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
  within.querySelector(".preview")?.scrollIntoView({ block: "nearest" });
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
    const isInUse = dialog.open || openMenus().length > 0 || !getSelection().isCollapsed || screen.querySelector(":focus-visible, [data-edited]");
    if (!isInUse && !document.hidden) {
      const swap = { source: screen, target: screen, select: "#screen", swap: "outerHTML" };
      await htmx.ajax("GET", screen.dataset.live, swap).catch(() => {});
    }
    refreshWhileLive();
  }, 1000);
}

document.addEventListener("click", (event) => {
  const clicked = event.target;
  // A dialog gives the focus back to what had it, which must still be in view by then.
  if (clicked.matches(".popup [hx-get]")) clicked.closest(".menu").firstElementChild.focus();
  openMenus().forEach((menu) => (menu.open = menu.firstElementChild.contains(clicked) || clicked.matches(".popup button")));
  if (clicked.closest("[data-copy]")) {
    copy(clicked.closest("[data-copy]").previousElementSibling);
  } else if (clicked.closest("dialog [data-close]")) {
    event.preventDefault();
    dialog.close();
  } else if (clicked.matches(".chips a") && document.forms.filters) {
    // A chip takes along the filters that are typed but not sent yet.
    const url = new URL(clicked.href);
    for (const box of document.forms.filters.querySelectorAll("select, input:not([type=hidden])")) {
      if (box.value) url.searchParams.set(box.name, box.value);
      else url.searchParams.delete(box.name);
    }
    clicked.href = url;
  } else if (!clicked.closest("a, button, input") && getSelection().isCollapsed) {
    clicked.closest("tr")?.querySelector("a.lead")?.click();
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input, textarea, select") && !dialog.open) {
    event.preventDefault();
    document.getElementById("search")?.select();
  } else if (event.key === "Escape" && dialog.open && dialog.hasAttribute("data-edited")) {
    event.preventDefault();
    dialog.removeAttribute("data-edited");
    notify("Press Escape again to discard what you typed.");
  } else if (event.key === "Escape") {
    for (const menu of openMenus()) {
      menu.open = false;
      menu.firstElementChild.focus();
    }
  }
});

document.addEventListener("input", (event) => {
  event.target.closest("dialog, #filters")?.toggleAttribute("data-edited", true);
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

const NO_ANSWER = "Dunlin did not answer. It is safe to try again.";

// The server sends neither secrets nor files back, so they are carried over to its answer here.
let unsent = [];

document.addEventListener("htmx:beforeSwap", (event) => {
  const { target, xhr } = event.detail;
  if (target !== dialog) {
    // A refresh that fails leaves the page as it was, and the next one tries again.
    if (xhr.status >= 500) event.detail.shouldSwap = false;
    return;
  }
  unsent = [...dialog.querySelectorAll("input:is([type=password], [type=file])")];
  const answer = new DOMParser().parseFromString(xhr.responseText, "text/html");
  if (xhr.status >= 400 && dialog.querySelector(".form") && !answer.querySelector(".form")) {
    event.detail.shouldSwap = false;
    notify(...(answer.querySelector(".alert")?.childNodes ?? [NO_ANSWER]));
  }
});

document.addEventListener("htmx:afterSettle", (event) => {
  if (event.detail.target === dialog) {
    for (const old of unsent.splice(0)) {
      const box = document.getElementById(old.id);
      if (box) Object.assign(box, old.type === "file" ? { files: old.files } : { value: old.value });
    }
    if (!dialog.open) dialog.showModal();
    prepareForm(dialog);
  }
  makeScrollersFocusable();
});

document.addEventListener("htmx:sendError", (event) => {
  if (dialog.open) notify(NO_ANSWER);
  else if (event.detail.target === dialog) toast(NO_ANSWER);
});

// What was typed, secrets included, does not outlive its dialog.
dialog.addEventListener("close", () => {
  unsent = [];
  dialog.replaceChildren();
  dialog.removeAttribute("data-edited");
});
addEventListener("resize", makeScrollersFocusable);
addEventListener("pagehide", () => {
  dialog.close();
  document.querySelector(".flash")?.remove();
});

// On a phone the navigation is one line, which starts at the present page.
const current = document.querySelector(".groups [aria-current]");
if (current) current.closest(".groups").scrollLeft = current.offsetLeft - 48;

prepareForm(document.getElementById("main"));
makeScrollersFocusable();
refreshWhileLive();
