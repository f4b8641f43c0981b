@import dev.dunlin.mail.EmailContent
@param String sender
@param EmailContent letter
<%-- Tables and inline styles, because many mail clients understand nothing else. --%>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${letter.subject()}</title>
</head>
<body style="margin:0;padding:24px 12px;background:#f3f4f6">
<table role="presentation" align="center" width="100%" cellpadding="0" cellspacing="0"
       style="max-width:560px;table-layout:fixed;overflow-wrap:break-word;color:#1f2937;font:16px/1.5 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif">
  <tr><td style="padding:0 24px 12px;font-weight:600;color:#4b5563">${sender}</td></tr>
  <tr><td style="padding:24px;background:#ffffff;border:1px solid #e5e7eb;border-radius:8px">
    <h1 style="margin:0 0 16px;font-size:22px;line-height:1.3">${letter.subject()}</h1>
    @for(String paragraph : letter.paragraphs())
      <p style="margin:0 0 16px">${paragraph}</p>
    @endfor
    @if(!letter.facts().isEmpty())
      <table width="100%" cellpadding="0" cellspacing="0" style="margin:0 0 24px;font-size:16px;border-top:1px solid #e5e7eb">
        @for(EmailContent.Fact fact : letter.facts())
          <tr>
            <th scope="row" align="left" style="padding:8px 12px 8px 0;font-weight:400;color:#4b5563;border-bottom:1px solid #e5e7eb">${fact.label()}</th>
            <td align="right" style="padding:8px 0;font-weight:600;border-bottom:1px solid #e5e7eb">${fact.value()}</td>
          </tr>
        @endfor
      </table>
    @endif
    @if(letter.action() != null)
      <a href="${letter.action().url()}"
         style="display:inline-block;padding:12px 20px;background:#1d4ed8;border-radius:6px;color:#ffffff;font-weight:600;text-decoration:none">${letter.action().label()}</a>
    @endif
    @if(letter.aside() != null)
      <p style="margin:16px 0 0"><a href="${letter.aside().url()}" style="color:#1d4ed8">${letter.aside().label()}</a></p>
    @endif
  </td></tr>
  @if(letter.footnote() != null)
    <tr><td style="padding:12px 24px 0;font-size:13px;color:#4b5563">${letter.footnote()}</td></tr>
  @endif
</table>
</body>
</html>
