@import dev.dunlin.hosted.InvoicePageFacts
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.invoice.document.DocumentContent
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.InvoiceScreen
@param PageFrame frame
@param FormState form
@param InvoiceScreen screen
@param boolean awaitsCard
!{InvoicePageFacts state = screen.state();}
!{DocumentContent content = screen.content();}
!{gg.jte.Content pay = @`
  <form method="post" action="${frame.url("")}">
    <input type="hidden" name="attempts" value="${state.invoice().attemptCount()}">
    <input type="hidden" name="agreed" value="${state.chargedAtom()}">
    @if(awaitsCard)
      @template.hosted.expected_card()
    @endif
    @if(screen.balanceNote() != null)
      <p class="note">${screen.balanceNote()}</p>
    @endif
    @template.hosted.restarts(frame = frame, restarts = screen.restarts(), cancelledCount = state.cancelled() == null ? 0 : 1)
    @if(state.asksForMethod())
      @template.hosted.cards(frame = frame, form = form, options = state.options(), prefersNew = screen.prefersNewCard())
    @endif
    <button class="${state.stage() == PaymentStage.UNPAID ? null : "second"}">${screen.button()}</button>
  </form>
`;}
@template.hosted.page(frame = frame, title = "Invoice " + content.reference(), width = state.stage() == PaymentStage.CLOSED ? "medium" : "wide", backUrl = screen.from() == null ? null : screen.from().url(), backText = screen.backText(), body = @`
  <div class="${state.stage() == PaymentStage.CLOSED ? "stack" : "columns"}">
    <section class="card">
      <div class="stack tight">
        <div class="row middle">
          <h1 class="lead">Invoice ${content.reference()}</h1>
          @template.hosted.status(invoice = state.invoice())
        </div>
        <p class="figure">${screen.amount()}</p>
        <p class="quiet">
          @if(state.invoice().paidAt() != null)
            Paid on ${frame.date(state.invoice().paidAt())}
          @elseif(state.stage() == PaymentStage.CLOSED)
            ${content.headline()}
          @else
            Due on ${frame.date(state.invoice().dueDate())}
          @endif
        </p>
      </div>
      @template.hosted.alert(text = form.alert() != null ? form.alert() : screen.failure())
      @if(state.restarted() != null)
        <p class="note warn" role="status">${screen.restartNote()}</p>
        @if(state.restarted().url() != null)
          <a class="button" href="${state.restarted().url()}">Open the new invoice</a>
        @endif
      @endif
      @if(state.cancelled() != null)
        @template.hosted.cancelled(frame = frame, cancelled = state.cancelled())
      @endif
      @if(state.stage() == PaymentStage.PROCESSING)
        <p class="note" role="status">A payment is in progress. Some take a few days, and there is nothing for you to do.</p>
      @elseif(state.stage() == PaymentStage.AWAITS_CONFIRMATION)
        @if(state.mayRestartBilling())
          <p class="note">If this payment restarts your subscription, we also charge a new invoice for the rest of the period.</p>
        @endif
        @template.hosted.confirm(frame = frame)
        @if(state.canBePaid())
          <details><summary>Pay another way</summary>${pay}</details>
        @endif
      @elseif(screen.limitsUrl() != null)
        <a class="button" href="${screen.limitsUrl()}">Change spending limits</a>
      @elseif(state.isBeyondLimits())
        <p>You can change your limits on your billing page at ${frame.seller()}, or through the link in an email about this failed payment.</p>
        @template.hosted.contact(frame = frame, purpose = "If you have neither")
      @elseif(state.stage() == PaymentStage.UNPAID && !state.canBePaid())
        @template.hosted.contact(frame = frame, purpose = "To pay this invoice")
      @elseif(state.stage() == PaymentStage.UNPAID)
        ${pay}
      @endif
    </section>
    <section class="card">
      <div class="row middle">
        <h2>Details</h2>
        <a class="button second" href="${frame.url("/pdf")}">Download PDF</a>
      </div>
      <dl class="facts">
        @for(DocumentContent.Addressee party : content.parties())
          <div>
            <dt>${party.role()}</dt>
            <dd>
              <%-- A customer with no name is named by their id, which only a PDF needs. --%>
              ${party.name().equals(state.invoice().customerId()) && !party.details().isEmpty() ? "" : party.name()}
              @for(String detail : party.details())
                <small>${detail}</small>
              @endfor
            </dd>
          </div>
        @endfor
      </dl>
      <dl class="facts">
        @for(DocumentContent.Fact fact : content.facts())
          <div><dt>${fact.label()}</dt><dd>${fact.value()}</dd></div>
        @endfor
      </dl>
      @if(content.memo() != null)
        <p class="memo">${content.memo()}</p>
      @endif
      <ul class="list">
        @for(DocumentContent.Row row : content.rows())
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
        @for(DocumentContent.Total total : content.totals())
          <div class="${total.isStrong() ? "row strong" : "row"}"><dt>${total.label()}</dt><dd>${total.amount()}</dd></div>
        @endfor
      </dl>
      <p class="quiet">${content.footnote()}</p>
    </section>
  </div>
`)
