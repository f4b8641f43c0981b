@import dev.dunlin.hosted.MandateLimitsForm
@import dev.dunlin.money.CurrencyCode
@import dev.dunlin.web.hosted.FormState
@param FormState form
@param MandateLimitsForm limits
@param CurrencyCode currency
@template.hosted.field(form = form, name = "cap", label = "Most for one charge (" + currency + ")", value = limits.cap(), inputmode = "decimal")
@template.hosted.field(form = form, name = "budget", label = "Most in one billing period (" + currency + ")", value = limits.budget(), inputmode = "decimal")
@template.hosted.field(form = form, name = "total", label = "Most in total (" + currency + ")", value = limits.total(), inputmode = "decimal")
