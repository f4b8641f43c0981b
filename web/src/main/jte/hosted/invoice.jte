@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.hosted.InvoicePageService
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.invoice.document.DocumentContent
@param PageFrame frame
@param FormState form
@param InvoicePageService.Bill bill
!{DocumentContent sheet = bill.sheet();}
!{gg.jte.Content pay = @`
  <form method="post" action="${frame.url("")}">
    <input type="hidden" name="attempts" value="${bill.invoice().attemptCount()}">
    @template.hosted.cards(frame = frame, form = form, options = bill.options(), prefersNew = bill.invoice().attemptCount() > 0)
    <button class="${bill.stage() == PaymentStage.UNPAID ? null : "second"}">Pay ${bill.amount()}</button>
  </form>
`;}
@template.hosted.page(frame = frame, title = "Invoice " + sheet.reference(), width = bill.stage() == PaymentStage.CLOSED ? "medium" : "wide", body = @`
  <div class="${bill.stage() == PaymentStage.CLOSED ? "stack" : "columns"}">
    <section class="card">
      <div class="stack tight">
        <div class="row middle">
          <h1 class="lead">Invoice ${sheet.reference()}</h1>
          @template.hosted.status(invoice = bill.invoice())
        </div>
        <p class="figure">${bill.amount()}</p>
        <p class="quiet">
          @if(bill.invoice().paidAt() != null)
            Paid on ${frame.who().date(bill.invoice().paidAt())}
          @elseif(bill.stage() == PaymentStage.CLOSED)
            ${sheet.headline()}
          @else
            Due on ${frame.who().date(bill.invoice().dueDate())}
          @endif
        </p>
      </div>
      @template.hosted.alert(text = form.alert() != null ? form.alert() : bill.failure())
      @if(bill.stage() == PaymentStage.PROCESSING)
        <p class="note" role="status">A payment is in progress. Some take a few days, and there is nothing for you to do.</p>
      @elseif(bill.stage() == PaymentStage.AWAITS_CONFIRMATION)
        @template.hosted.confirm(frame = frame)
        @if(!bill.options().isEmpty())
          <details><summary>Pay another way</summary>${pay}</details>
        @endif
      @elseif(bill.stage() == PaymentStage.UNPAID && bill.options().isEmpty())
        @template.hosted.contact(frame = frame, purpose = "To pay this invoice")
      @elseif(bill.stage() == PaymentStage.UNPAID)
        ${pay}
      @endif
    </section>
    <section class="card">
      <div class="row middle">
        <h2>Details</h2>
        <a class="button second" href="${frame.url("/pdf")}">Download PDF</a>
      </div>
      <dl class="facts">
        @for(DocumentContent.Addressee party : sheet.parties())
          <div>
            <dt>${party.role()}</dt>
            <dd>
              <%-- A customer with no name is named by their id, which only a PDF needs. --%>
              ${party.name().equals(bill.invoice().customerId()) && !party.details().isEmpty() ? "" : party.name()}
              @for(String detail : party.details())
                <small>${detail}</small>
              @endfor
            </dd>
          </div>
        @endfor
      </dl>
      <dl class="facts">
        @for(DocumentContent.Fact fact : sheet.facts())
          <div><dt>${fact.label()}</dt><dd>${fact.value()}</dd></div>
        @endfor
      </dl>
      @if(sheet.memo() != null)
        <p class="memo">${sheet.memo()}</p>
      @endif
      <ul class="list">
        @for(DocumentContent.Row row : sheet.rows())
          <li class="row">
            <span>
              ${row.description()}
              @if(!row.figures().get(0).equals("1"))
                <small>${row.figures().get(1).isEmpty() ? "Quantity " + row.figures().get(0) : row.figures().get(0) + " × " + row.figures().get(1)}</small>
              @endif
              @for(String note : row.notes())
                <small>${note}</small>
              @endfor
            </span>
            <span>${row.figures().get(row.figures().size() - 1)}</span>
          </li>
        @endfor
      </ul>
      <dl class="sums">
        @for(DocumentContent.Total total : sheet.totals())
          <div class="${total.isStrong() ? "row strong" : "row"}"><dt>${total.label()}</dt><dd>${total.amount()}</dd></div>
        @endfor
      </dl>
      <p class="quiet">${sheet.footnote()}</p>
    </section>
  </div>
`)
