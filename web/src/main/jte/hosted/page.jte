@import gg.jte.Content
@param String nonce
@param String title
@param Content body
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${title}</title>
  <style nonce="${nonce}">
    * { box-sizing: border-box; }
    body { margin: 0; padding: 24px 12px; background: #f3f4f6; color: #1f2937; font: 16px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
    main { max-width: 520px; margin: 0 auto; padding: 24px; background: #fff; border: 1px solid #e5e7eb; border-radius: 8px; }
    h1 { margin: 0 0 16px; font-size: 22px; line-height: 1.3; }
    p { margin: 0 0 16px; }
    main > :last-child { margin-bottom: 0; }
    a { color: #1d4ed8; }
    .seller { margin-bottom: 4px; font-weight: 600; color: #4b5563; }
    .quiet, small { font-size: 14px; color: #4b5563; }
    .alert { padding: 12px; background: #fef2f2; border-radius: 6px; color: #991b1b; }
    ul { margin: 0 0 24px; padding: 0; border-top: 1px solid #e5e7eb; }
    li { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 2px 12px; padding: 10px 0; border-bottom: 1px solid #e5e7eb; }
    li small { width: 100%; }
    form { margin: 0 0 16px; }
    fieldset { margin: 0 0 16px; padding: 0; border: 0; }
    legend { margin-bottom: 8px; padding: 0; font-weight: 600; }
    label { display: flex; gap: 10px; align-items: center; margin-bottom: 8px; padding: 10px 12px; border: 1px solid #d1d5db; border-radius: 6px; cursor: pointer; }
    label:has(:checked) { border-color: #1d4ed8; background: #eff6ff; }
    input { flex: none; margin: 0; accent-color: #1d4ed8; }
    button { width: 100%; padding: 12px 20px; background: #1d4ed8; border: 0; border-radius: 6px; color: #fff; font: inherit; font-weight: 600; text-wrap: balance; cursor: pointer; }
    button:hover { background: #1e40af; }
  </style>
</head>
<body>
<main>
  ${body}
</main>
</body>
</html>
