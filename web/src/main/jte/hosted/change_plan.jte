@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.PlanCard
@param PageFrame frame
@param FormState form
@param PlanCard card
@param boolean asksForCard
@template.hosted.page(frame = frame, title = "Change your plan", backUrl = frame.url(""), body = @`
  <form class="card" method="post">
    <h1>Change your plan</h1>
    @template.hosted.alert(text = form.alert())
    @if(asksForCard)
      <p><a href="${frame.url("/payment-method")}">Add a payment method</a></p>
    @endif
    <p class="quiet">You have ${card.plan().name()}, at ${card.plan().price()}.</p>
    <fieldset>
      <legend>New plan</legend>
      @for(PlanCard.Choice choice : card.choices())
        <label class="choice">
          <input type="radio" name="price" value="${choice.priceId()}" required checked="${form.value("price", null).equals(choice.priceId())}">
          <span>${choice.plan().name()}<small>${choice.plan().price()}</small></span>
        </label>
      @endfor
      <small>You see what it costs before anything changes.</small>
    </fieldset>
    <button>Review the change</button>
  </form>
`)
