@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
<form method="post" action="${frame.url("/confirm")}">
  <p class="note warn" role="status">Your bank asks you to confirm this payment. Nothing has been charged yet.</p>
  <button>Confirm payment</button>
</form>
