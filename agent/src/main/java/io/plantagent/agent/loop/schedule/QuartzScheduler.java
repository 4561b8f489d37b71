package io.plantagent.agent.loop.schedule;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.config.text.TextFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.simpl.RAMJobStore;
import org.quartz.simpl.SimpleThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fires schedules with Quartz. Quartz waits on the wall clock, and a backward step would pause
 * every trigger; so each trigger is for one firing, and all are set again when the clock jumps.
 */
public final class QuartzScheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(QuartzScheduler.class);

  private final Scheduler quartz;
  private final Map<JobKey, TimerJob> jobs = new ConcurrentHashMap<>();
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("clock-watch"));
  private final Future<?> watching;

  public QuartzScheduler(Clocks clocks) {
    String name = "schedules-" + UUID.randomUUID();
    SimpleThreadPool pool = new SimpleThreadPool(1, Thread.NORM_PRIORITY);
    pool.setMakeThreadsDaemons(true);
    try {
      DirectSchedulerFactory.getInstance().createScheduler(name, name, pool, new RAMJobStore());
      quartz = DirectSchedulerFactory.getInstance().getScheduler(name);
      quartz.setJobFactory(
          (fired, scheduler) ->
              Objects.<Job>requireNonNullElse(
                  jobs.get(fired.getJobDetail().getKey()), removed -> {}));
      quartz.start();
    } catch (SchedulerException e) {
      throw new IllegalStateException("Quartz did not start", e);
    }
    ClockJumpDetector jumps = new ClockJumpDetector(clocks);
    watching =
        watch.scheduleWithFixedDelay(
            () -> jumps.jump().ifPresent(this::afterJump), 500, 500, TimeUnit.MILLISECONDS);
  }

  /** Runs {@code action}, which must not block, at each of the timer's firings. */
  public void add(String name, ScheduleTimer timer, Runnable action) {
    TimerJob timerJob = new TimerJob(JobKey.jobKey(name), timer, action);
    jobs.put(timerJob.key, timerJob);
    try {
      quartz.addJob(
          JobBuilder.newJob(TimerJob.class).withIdentity(timerJob.key).storeDurably().build(),
          false);
    } catch (SchedulerException e) {
      throw new IllegalStateException("Quartz refused the schedule of " + name, e);
    }
    timerJob.fireAndReschedule();
  }

  /** Its action is not run once this has returned. */
  public void remove(String name) {
    TimerJob timerJob = jobs.remove(JobKey.jobKey(name));
    if (timerJob != null) {
      timerJob.cancel();
    }
  }

  private void afterJump(Duration jump) {
    LOG.warn(
        "The wall clock stepped by {} s. The schedules carry on.",
        TextFormat.number(jump.toMillis() / 1e3));
    jobs.values().forEach(TimerJob::fireAndReschedule);
  }

  @Override
  public void close() {
    watching.cancel(false);
    watch.shutdown();
    try {
      quartz.shutdown(false);
    } catch (SchedulerException e) {
      LOG.warn("Quartz did not stop cleanly", e);
    }
  }

  private final class TimerJob implements Job {
    private final JobKey key;
    private final ScheduleTimer timer;
    private final Runnable action;
    private long triggers;
    private boolean cancelled;

    TimerJob(JobKey key, ScheduleTimer timer, Runnable action) {
      this.key = key;
      this.timer = timer;
      this.action = action;
    }

    @Override
    public void execute(JobExecutionContext context) {
      fireAndReschedule();
    }

    synchronized void cancel() {
      cancelled = true;
      try {
        quartz.deleteJob(key);
      } catch (SchedulerException e) {
        LOG.warn("The schedule of {} could not be removed", key.getName(), e);
      }
    }

    synchronized void fireAndReschedule() {
      if (cancelled) {
        return;
      }
      if (timer.take()) {
        action.run();
      }
      try {
        quartz.unscheduleJob(triggerKey());
        triggers++;
        Optional<Duration> wait = timer.untilNext();
        if (wait.isPresent()) {
          // Late or not, Quartz must call: the timer decides whether the firing still counts.
          quartz.scheduleJob(
              TriggerBuilder.newTrigger()
                  .forJob(key)
                  .withIdentity(triggerKey())
                  .startAt(Date.from(Instant.now().plus(wait.get()).plusMillis(3)))
                  .withSchedule(
                      SimpleScheduleBuilder.simpleSchedule()
                          .withMisfireHandlingInstructionFireNow())
                  .build());
        }
      } catch (SchedulerException e) {
        if (!watch.isShutdown()) {
          LOG.error("The schedule of {} could not be set", key.getName(), e);
        }
      }
    }

    private TriggerKey triggerKey() {
      return TriggerKey.triggerKey(Long.toString(triggers), key.getName());
    }
  }
}
