@import dev.dunlin.checkout.CheckoutQuote
@param CheckoutQuote quote
!{CheckoutQuote.Renewal renewal = quote.renewal();}
@if(renewal != null)
  <div class="stack tight quiet">
    <p>
      Renews at ${quote.brief(renewal.listAtom())} every ${renewal.interval()} until you cancel${renewal.nextAtom() != renewal.listAtom() || quote.dueAtom() != renewal.listAtom() && renewal.trialDays() == 0 ? ", before any discount and tax." : "."}
      @if(renewal.trialDays() > 0)
        The first payment, of ${quote.brief(renewal.nextAtom())}, is when the trial ends.
      @elseif(renewal.nextAtom() != renewal.listAtom())
        The next payment is ${quote.brief(renewal.nextAtom())}.
      @endif
    </p>
    @for(String usage : renewal.usage())
      <p>${usage}.</p>
    @endfor
  </div>
@endif
