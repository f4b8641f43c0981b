@import dev.dunlin.hosted.PaymentOptions
@import dev.dunlin.hosted.TestCard
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.TestCardLabels
@param PageFrame frame
@param FormState form
@param PaymentOptions options
@param boolean prefersNew = false
@param boolean pays = true
!{String fresh = options.entry() == PaymentOptions.Entry.TEST_CARDS ? TestCard.OK.token() : PaymentOptions.NEW_CARD;}
!{String chosen = form.value("card", options.saved() == null || (prefersNew && options.entry() != PaymentOptions.Entry.NONE) ? fresh : options.saved().id());}
<fieldset>
  <legend>Payment method</legend>
  @for(var saved : options.allSaved())
    <label class="choice"><input type="radio" name="card" value="${saved.id()}" checked="${chosen.equals(saved.id())}"><span>Saved: ${saved.label()}</span></label>
  @endfor
  @if(options.entry() == PaymentOptions.Entry.TEST_CARDS)
    @for(TestCard card : TestCard.values())
      <label class="choice"><input type="radio" name="card" value="${card.token()}" checked="${chosen.equals(card.token())}"><span>${TestCardLabels.of(card)}</span></label>
    @endfor
    <small>These are test cards, so no real money moves. The one that you pick is saved for future invoices${pays ? ", once the payment has worked" : ""}.</small>
  @elseif(options.entry() == PaymentOptions.Entry.PROCESSOR_PAGE)
    @if(!options.allSaved().isEmpty())
      <label class="choice"><input type="radio" name="card" value="${fresh}" checked="${chosen.equals(fresh)}"><span>A new card</span></label>
    @endif
    <small>You enter a new card on Stripe's secure page. It is saved for future invoices${pays ? ", once the payment has worked" : ""}.</small>
  @endif
  @if(form.error("card") != null)
    <p class="error">${form.error("card")}</p>
  @endif
</fieldset>
