@import dev.dunlin.hosted.Restarts
@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param Restarts.Cancelled cancelled
<p class="note warn">Your subscription to ${cancelled.name()} was cancelled on ${frame.date(cancelled.at())}, and stays cancelled: paying does not restart it. To have it again, subscribe again at ${frame.seller()}.</p>
