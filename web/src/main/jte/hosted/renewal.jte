@import dev.dunlin.checkout.CheckoutQuote
@import dev.dunlin.web.hosted.model.CheckoutScreen
@param CheckoutScreen screen
!{CheckoutQuote quote = screen.state().quote();}
!{CheckoutQuote.Renewal renewal = quote.renewal();}
@if(renewal != null)
  <div class="stack tight quiet">
    <p>
      Renews at ${screen.brief(renewal.listAtom())} every ${renewal.interval()} until you cancel${renewal.nextAtom() != renewal.listAtom() || quote.dueAtom() != renewal.listAtom() && renewal.trialDays() == 0 ? ", before any discount and tax." : "."}
      @if(renewal.trialDays() > 0)
        The first payment, of ${screen.brief(renewal.nextAtom())}, is when the trial ends.
      @elseif(renewal.nextAtom() != renewal.listAtom())
        The next payment is ${screen.brief(renewal.nextAtom())}.
      @endif
    </p>
    @for(String usage : renewal.usage())
      <p>${usage}.</p>
    @endfor
  </div>
@endif
