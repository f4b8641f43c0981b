@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ActionButton
@import dev.dunlin.web.hosted.model.PlanCard
@param PageFrame frame
@param PlanCard card
!{String status = switch (card.subscription().status()) {
  case ACTIVE -> card.subscription().cancelAt() == null ? "Active" : "Ending";
  case TRIALING -> "Trial";
  case SCHEDULED -> "Scheduled";
  case PAUSED -> "Paused";
  case INCOMPLETE -> "Awaiting payment";
  case PAST_DUE, UNPAID -> "Past due";
  case CANCELLED, INCOMPLETE_EXPIRED -> "Ended";
};}
!{String tone = switch (status) { case "Active", "Trial" -> "good"; case "Past due" -> "bad"; case "Ended", "Scheduled" -> ""; default -> "warn"; };}
<li class="stack">
  <div class="stack tight">
    <div class="row"><h2>${card.plan().name()}</h2><span class="badge ${tone}">${status}</span></div>
    <p>${card.plan().price()}</p>
    @for(String usage : card.plan().usage())
      <p class="quiet">${usage}.</p>
    @endfor
    <p class="quiet">${String.join(" ", card.news())}</p>
  </div>
  @if(!card.buttons().isEmpty())
    <div class="actions">
      @for(ActionButton button : card.buttons())
        !{String url = frame.url("/subscriptions/" + card.subscription().id() + "/" + button.slug());}
        <a class="button second" href="${url}" aria-label="${button.label()}: ${card.plan().name()}">${button.label()}</a>
      @endfor
    </div>
  @endif
</li>
