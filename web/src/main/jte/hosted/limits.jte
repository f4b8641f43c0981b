@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.hosted.MandateLimitsForm
@import dev.dunlin.mandate.MandateView
@import dev.dunlin.portal.PortalMandateService
@param PageFrame frame
@param FormState form
@param MandateView mandate
@param PortalMandateService.LimitsForm current
@template.hosted.page(frame = frame, title = "Your spending limits", backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>Your spending limits</h1>
    @template.hosted.alert(text = form.alert())
    <p class="quiet">A charge beyond a limit is not made, and its invoice stays owed. An empty field is no limit.</p>
    @template.hosted.amounts(form = form, limits = new MandateLimitsForm(current.cap(), current.budget(), current.total()), currency = mandate.currency())
    @template.hosted.field(form = form, name = "until", label = "Last day for charges", type = "date", value = current.until())
    <button>Save limits</button>
  </form>
`)
