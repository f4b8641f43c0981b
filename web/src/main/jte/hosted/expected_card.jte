<p class="note warn" role="status">If you have just entered a card on Stripe's page, we have not heard of it yet. We go ahead as soon as we do, so you do not need to enter it again.</p>
