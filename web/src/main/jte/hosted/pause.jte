@import dev.dunlin.calendar.BillingInterval
@import dev.dunlin.portal.PortalSubscriptionService
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.PlanCard
@param PageFrame frame
@param FormState form
@param PlanCard card
!{var subscription = card.subscription();}
!{String chosen = form.value("periods", "1");}
@template.hosted.page(frame = frame, title = "Pause your subscription", backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>Pause your subscription</h1>
    @template.hosted.alert(text = form.alert())
    <p>${card.plan().name()} goes on until ${frame.date(subscription.currentPeriodEnd())}. Then it pauses, and you are not billed for the pause. You can resume at any time.</p>
    <fieldset>
      <legend>For how long?</legend>
      @for(int periods = 1; periods <= PortalSubscriptionService.MOST_PAUSED_PERIODS; periods++)
        !{BillingInterval length = new BillingInterval(subscription.billingInterval(), subscription.billingIntervalCount() * periods);}
        <label class="choice"><input type="radio" name="periods" value="${periods}" checked="${chosen.equals(String.valueOf(periods))}"><span>${length.count() == 1 ? "1 " : ""}${length.toString()}</span></label>
      @endfor
      <label class="choice"><input type="radio" name="periods" value="" checked="${chosen.isEmpty()}"><span>Until I resume it</span></label>
    </fieldset>
    <button>Review the pause</button>
  </form>
`)
