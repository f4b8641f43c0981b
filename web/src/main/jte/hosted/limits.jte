@import dev.dunlin.hosted.PageErrors
@import dev.dunlin.invoice.InvoiceView
@import dev.dunlin.mandate.MandateView
@import dev.dunlin.money.AmountFormat
@import dev.dunlin.notification.Wording
@import dev.dunlin.portal.PortalMandateService
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param FormState form
@param MandateView mandate
@param PortalMandateService.LimitsFacts current
!{String warning = current.next() == null ? null : current.next().warning(frame.who().zone());}
!{AmountFormat amounts = new AmountFormat(mandate.currency());}
@template.hosted.page(frame = frame, title = "Your spending limits", backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>Your spending limits</h1>
    @template.hosted.alert(text = form.alert())
    @if(warning != null && form.alert() == null)
      <p class="note warn">${warning}</p>
    @endif
    <p class="quiet">
      A charge beyond a limit is not made, and its invoice stays owed. An empty field is no limit.
      You have used ${amounts.brief(mandate.spentThisPeriodAtom())} in this period, and ${amounts.brief(mandate.spentTotalAtom())} in total.
      ${current.next() == null || warning != null || form.alert() != null ? null : current.next().inWords(frame.who().zone())}
    </p>
    @template.hosted.amounts(form = form, limits = current.limits().amounts(), currency = mandate.currency())
    @template.hosted.field(form = form, name = "until", label = "Last day for charges", type = "date", value = current.limits().until())
    @for(InvoiceView invoice : current.held())
      <p class="note">Invoice ${invoice.number()} is waiting for ${Wording.amount(mandate.currency(), invoice.dueAmountAtom())}. If the limits that you save allow it, we collect it at once.</p>
    @endfor
    @for(var cancelled : current.cancelled())
      @template.hosted.cancelled(frame = frame, cancelled = cancelled)
    @endfor
    @template.hosted.restarts(frame = frame, restarts = current.restarts(), cancelledCount = current.cancelled().size())
    <input type="hidden" name="seen" value="${form.value("seen", current.limits().joined())}">
    <input type="hidden" name="agreed" value="${current.heldAtom()}">
    <input type="hidden" name="warned" value="${form.value("warned", warning == null ? PageErrors.NOT_WARNED : warning)}">
    <button>Save limits${current.held().isEmpty() ? "" : " and pay"}</button>
  </form>
`)
