@import dev.dunlin.hosted.Restarts
@import dev.dunlin.notification.Wording
@import dev.dunlin.web.hosted.PageFrame
@import java.util.List
@param PageFrame frame
@param List<Restarts.Restart> restarts
@param int cancelledCount
<input type="hidden" name="cancelled" value="${cancelledCount}">
<input type="hidden" name="restart" value="${Restarts.total(restarts)}">
@for(Restarts.Restart restart : restarts)
  <p class="note warn">If this payment restarts your subscription today, we also charge ${Wording.amount(restart.currency(), restart.atoms())} on a new invoice, for the time until ${frame.date(restart.until())}.</p>
@endfor
