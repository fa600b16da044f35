package dev.sojourn.policy.classic;

import dev.sojourn.api.Plugin;
import dev.sojourn.api.policy.Dispatcher;
import dev.sojourn.api.policy.Knowledge;
import dev.sojourn.api.policy.Policy;
import dev.sojourn.api.policy.Setup;
import dev.sojourn.api.policy.Situation;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** A server with a free worker, taking those in turn; any server by chance when none is free. */
@Component
@Plugin(name = "join-idle-queue", about = "An idle server if there is one, or else any by chance")
public final class JoinIdleQueue implements Policy {
  @Override
  public Set<Knowledge> needs() {
    return Set.of(Knowledge.IDLE_SERVERS);
  }

  @Override
  public Dispatcher start(Setup setup, RandomGenerator random) {
    return new Dispatcher() {
      private int last = -1;

      @Override
      public int choose(Situation now) {
        for (int tried = 0; tried < now.servers(); tried++) {
          last = last + 1 == now.servers() ? 0 : last + 1;
          if (now.idle(last)) {
            return last;
          }
        }
        return random.nextInt(now.servers());
      }
    };
  }
}
