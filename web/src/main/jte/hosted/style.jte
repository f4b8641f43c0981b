@param String nonce
<style nonce="${nonce}">
  :root {
    --page: #f5f6f8; --card: #fff; --text: #182230; --quiet: #535f70; --line: #e3e6eb; --edge: #848f9f;
    --accent: #2350c9; --on-accent: #fff; --tint: #eef3ff; --good: #0b6b3a; --good-tint: #e6f6ec;
    --warn: #824a00; --warn-tint: #fff2d9; --bad: #b01f19; --bad-tint: #fdeeed;
  }
  @media screen and (prefers-color-scheme: dark) {
    :root {
      --page: #10141b; --card: #191f29; --text: #e8ecf2; --quiet: #a3adbc; --line: #2c3543; --edge: #6f7b8d;
      --accent: #8fb0ff; --on-accent: #0c1630; --tint: #1e2a45; --good: #7fdca5; --good-tint: #14301f;
      --warn: #f5c46b; --warn-tint: #372a10; --bad: #ff9f98; --bad-tint: #3b1b1a;
    }
  }
  * { box-sizing: border-box; margin: 0; }
  [hidden] { display: none; }
  body { max-width: 512px; margin: 0 auto; padding: 0 16px 48px; background: var(--page); color: var(--text); overflow-wrap: anywhere; font: 16px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; }
  body.medium { max-width: 752px; }
  body.wide { max-width: 992px; }
  header { display: flex; flex-wrap: wrap; gap: 4px 10px; align-items: center; padding: 28px 4px 20px; }
  header a { margin-left: auto; font-size: 14px; }
  main:first-child { margin-top: 15vh; }
  footer { margin-top: 24px; color: var(--quiet); font-size: 14px; text-align: center; }
  main, .card, .stack, form { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; align-content: start; }
  .card { padding: 28px; background: var(--card); border: 1px solid var(--line); border-radius: 14px; box-shadow: 0 1px 2px #1018280a; }
  .tight { gap: 4px; }
  .columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; align-items: start; }
  .centre { padding-block: 40px; text-align: center; }
  .centre .list { text-align: left; }
  h1 { font-size: 24px; line-height: 1.25; letter-spacing: -.01em; }
  h2 { font-size: 17px; line-height: 1.3; }
  h3 { font-size: 16px; }
  a { color: var(--accent); text-underline-offset: 3px; }
  :focus-visible { outline: 3px solid var(--accent); outline-offset: 2px; }
  .seller { font-size: 18px; font-weight: 650; }
  .lead { color: var(--quiet); font-size: 16px; font-weight: 500; letter-spacing: 0; }
  .figure { font-size: 34px; font-weight: 650; line-height: 1.2; letter-spacing: -.02em; }
  .quiet, small { color: var(--quiet); font-size: 14px; font-weight: 400; }
  small { display: block; }
  .memo { white-space: pre-line; }
  .badge { flex: none; padding: 2px 10px; background: var(--line); border-radius: 99px; font-size: 13px; font-weight: 600; white-space: nowrap; }
  .note { padding: 12px 14px; background: var(--tint); border-radius: 10px; font-size: 15px; }
  .good { background: var(--good-tint); color: var(--good); }
  .warn { background: var(--warn-tint); color: var(--warn); }
  .bad { background: var(--bad-tint); color: var(--bad); }
  .note a { display: inline-block; color: inherit; font-weight: 600; }
  .mark { width: 56px; height: 56px; margin: 0 auto; padding: 14px; border-radius: 50%; fill: none; stroke: currentColor; stroke-width: 2.2; stroke-linecap: round; stroke-linejoin: round; }
  .mark.calm { background: var(--tint); color: var(--accent); }

  .row { display: flex; gap: 16px; justify-content: space-between; align-items: baseline; }
  .row > :last-child:not(:first-child) { flex: none; max-width: 60%; text-align: right; font-variant-numeric: tabular-nums; }
  .row.middle { align-items: center; }
  .list { padding: 0; list-style: none; }
  .list > * { padding: 12px 0; border-top: 1px solid var(--line); }
  .list > :last-child { padding-bottom: 0; }
  .list .stack { gap: 12px; padding-block: 18px; }
  .list .stack.tight { gap: 2px; padding: 0; }
  .list > .stack:last-child { padding-bottom: 0; }
  .sums { display: grid; gap: 6px; padding-top: 14px; border-top: 1px solid var(--line); color: var(--quiet); font-size: 15px; }
  .sums .strong { color: var(--text); font-size: 16px; font-weight: 650; }
  .facts { display: grid; grid-template-columns: repeat(auto-fit, minmax(128px, 1fr)); gap: 16px; }
  .facts dt { color: var(--quiet); font-size: 14px; }

  label, legend { font-size: 15px; font-weight: 600; }
  fieldset { min-width: 0; padding: 0; border: 0; }
  legend { margin-bottom: 6px; padding: 0; }
  .field { display: grid; gap: 6px; }
  input, textarea, button { font: inherit; }
  .field input, textarea { width: 100%; min-width: 0; min-height: 44px; padding: 9px 12px; background: var(--card); border: 1px solid var(--edge); border-radius: 8px; color: inherit; }
  textarea { resize: vertical; }
  .field :is(input, textarea):focus-visible { outline-width: 2px; outline-offset: -1px; }
  .field [aria-invalid=true]:focus-visible { outline-color: var(--bad); outline-offset: 1px; }
  .field [aria-invalid=true] { border-color: var(--bad); box-shadow: 0 0 0 1px var(--bad); }
  .error { color: var(--bad); font-size: 14px; font-weight: 500; }
  .inline { display: flex; gap: 8px; }
  .choice { display: flex; gap: 12px; align-items: center; min-height: 44px; margin-top: 6px; padding: 9px 14px; border: 1px solid var(--line); border-radius: 8px; font-weight: 400; cursor: pointer; }
  .choice:hover { border-color: var(--edge); }
  .choice:has(:checked) { background: var(--tint); border-color: var(--accent); }
  .choice input { flex: none; width: 18px; height: 18px; accent-color: var(--accent); }
  fieldset > small, fieldset > .error { margin-top: 8px; }
  button, .button { display: inline-block; min-height: 48px; padding: 11px 20px; background: var(--accent); border: 1px solid transparent; border-radius: 8px; color: var(--on-accent); font-weight: 600; text-align: center; text-decoration: none; text-wrap: balance; cursor: pointer; }
  button:hover, .button:hover { filter: brightness(.94); }
  .second { flex: none; min-height: 44px; padding: 10px 16px; background: var(--card); border-color: var(--edge); color: var(--text); font-size: 15px; }
  .danger { background: var(--bad); }
  .plain { min-height: 44px; padding: 0 8px; background: none; color: var(--accent); font-size: 14px; font-weight: 400; text-decoration: underline; text-underline-offset: 3px; }
  .actions { display: flex; flex-wrap: wrap; gap: 8px; }
  summary { padding: 10px 0; color: var(--accent); font-size: 15px; cursor: pointer; }

  @media (min-width: 820px) {
    .columns { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px; }
    header { padding-top: 48px; }
  }
  @media (max-width: 480px) {
    body { padding-inline: 12px; }
    .card { padding-inline: 18px; }
    .card:not(.centre) { padding-block: 20px; }
    .figure { font-size: 30px; }
  }
  @media print { form, .button, header a { display: none; } body { background: none; } }
</style>
