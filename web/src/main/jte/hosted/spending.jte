@import dev.dunlin.mandate.MandateView
@import dev.dunlin.money.AmountFormat
@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param MandateView mandate
!{AmountFormat amounts = new AmountFormat(mandate.currency());}
<dl class="facts">
  <div><dt>One charge</dt><dd>${mandate.capAmountAtom() == null ? "No limit" : amounts.brief(mandate.capAmountAtom())}</dd></div>
  <div><dt>One period</dt><dd>${mandate.budgetAtom() == null ? "No limit" : amounts.brief(mandate.budgetAtom())}<small>${amounts.brief(mandate.spentThisPeriodAtom())} used</small></dd></div>
  <div><dt>In total</dt><dd>${mandate.maxAmountAtom() == null ? "No limit" : amounts.brief(mandate.maxAmountAtom())}<small>${amounts.brief(mandate.spentTotalAtom())} used</small></dd></div>
  <div><dt>${mandate.status() == MandateView.MandateStatus.EXPIRED ? "Ended" : "Until"}</dt><dd>${mandate.expiresAt() == null ? "No end" : frame.date(mandate.expiresAt())}</dd></div>
</dl>
