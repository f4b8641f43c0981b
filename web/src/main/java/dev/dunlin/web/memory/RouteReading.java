package dev.dunlin.web.memory;

import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/** Lets a route that only reads wait for memory outside its transaction. */
@Interceptor
@ApiResource
@Priority(Interceptor.Priority.APPLICATION - 1)
public class RouteReading {
  @Inject ApiCall call;

  @AroundInvoke
  Object run(InvocationContext route) {
    return call.accepted().isWrite() ? proceed(route) : MemoryShare.read(() -> proceed(route));
  }

  private static Object proceed(InvocationContext route) {
    try {
      return route.proceed();
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception checked) {
      throw new IllegalStateException(checked);
    }
  }
}
