using System.Runtime.ExceptionServices;

namespace MctpCore.Execution;

/// <summary>The threads, progress and cancellation of one call, or of one stage of it.</summary>
public sealed class Work
{
    private const int PollMilliseconds = 50;
    private const int MostThreads = 256;
    private const int StackBytes = 1 << 20;

    // A thread must have at least this much to do to repay its start.
    private const double NanosecondsPerThread = 200_000;

    private readonly Call _call;
    private readonly double _start;
    private readonly double _share;

    /// <param name="threads">Zero for <see cref="DefaultThreads"/>.</param>
    /// <param name="keepGoing">Told the share done, on the calling thread only. False cancels.</param>
    public Work(long threads = 0, Func<double, bool>? keepGoing = null)
        : this(new Call(keepGoing), ThreadCount(threads), 0, 1) { }

    private Work(Call call, int threads, double start, double share) =>
        (_call, Threads, _start, _share) = (call, threads, start, share);

    public int Threads { get; }

    /// <summary>For the body of a parallel loop: it can be cancelled, but starts no threads.</summary>
    public Work Nested => new(_call, 1, 0, 0);

    /// <summary>The stage that spans these shares of this work's progress.</summary>
    public Work Stage(double from, double to) => new(_call, Threads, _start + (_share * from), _share * (to - from));

    public Work Step(int index, int count) => Stage((double)index / count, (index + 1.0) / count);

    /// <summary>Throws if the call is cancelled. Every long loop calls this many times a second.</summary>
    public void Check(double done = 0) => _call.Check(_start + (_share * done));

    /// <summary>Like <see cref="Check"/>, for loops whose rounds take nanoseconds.</summary>
    public void CheckSometimes(int round)
    {
        if ((round & 0xFFFF) == 0xFFFF)
        {
            Check();
        }
    }

    /// <summary>
    /// Runs the items on as many threads as their cost repays, and returns each thread's state.
    /// Threads are started and joined here, because a pool's idle threads would outlive the call.
    /// </summary>
    public List<TState> For<TState>(int count, double nanoseconds, Func<TState> newState, Action<TState, int> body)
    {
        int wanted = (int)Math.Max(1, Math.Min(Math.Min(Threads, count), nanoseconds / NanosecondsPerThread));
        var states = new List<TState>(wanted);
        int next = -1;
        ExceptionDispatchInfo? failure = null;

        void Drain()
        {
            try
            {
                TState state = newState();
                lock (states)
                {
                    states.Add(state);
                }

                for (int item; Volatile.Read(ref failure) is null && (item = Interlocked.Increment(ref next)) < count;)
                {
                    Check((double)item / count);
                    body(state, item);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var started = new List<Thread>(wanted - 1);
        while (started.Count < wanted - 1 && TryStart(Drain) is { } thread)
        {
            started.Add(thread);
        }

        Drain();

        // The other threads may read the caller's memory, so even a cancelled call waits for them.
        foreach (Thread thread in started)
        {
            while (!thread.Join(PollMilliseconds))
            {
                _call.Poll(0);
            }
        }

        failure?.Throw();
        return states;
    }

    public void For(int count, double nanoseconds, Action<int> body) =>
        For(count, nanoseconds, () => 0, (_, item) => body(item));

    /// <summary>
    /// Runs library code that cannot be interrupted. A cancelled call returns at once and leaves it to
    /// finish unheard, so it must not touch the caller's memory.
    /// </summary>
    public T Detached<T>(Func<T> compute)
    {
        var task = new Task<T>(compute);
        Thread? thread = TryStart(task.RunSynchronously);
        while (thread?.Join(PollMilliseconds) == false)
        {
            Check();
        }

        return thread is null ? compute() : task.GetAwaiter().GetResult();
    }

    private static int ThreadCount(long threads) =>
        threads switch
        {
            < 0 => throw new InputException($"threads must be positive, or 0 for all cores, but it is {threads}."),
            0 => Math.Min(DefaultThreads.Count, MostThreads),
            _ => (int)Math.Min(threads, MostThreads),
        };

    private static Thread? TryStart(ThreadStart run)
    {
        try
        {
            var thread = new Thread(run, StackBytes) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (Exception error) when (error is OutOfMemoryException or ThreadStartException)
        {
            // The host allows no more threads; those that run will do the work.
            return null;
        }
    }

    private sealed class Call(Func<double, bool>? keepGoing)
    {
        private readonly int _callingThread = Environment.CurrentManagedThreadId;
        private long _nextPoll = Environment.TickCount64 + PollMilliseconds;
        private double _done;
        private volatile bool _cancelled;

        public void Check(double done)
        {
            Poll(done);
            if (_cancelled)
            {
                throw new OperationCanceledException("The call was cancelled.");
            }
        }

        public void Poll(double done)
        {
            if (keepGoing is null || _cancelled || Environment.CurrentManagedThreadId != _callingThread)
            {
                return;
            }

            // A needless write would take the cache line from the other threads, which read it all the time.
            if (done > _done)
            {
                _done = Math.Min(done, 1);
            }

            if (Environment.TickCount64 >= _nextPoll)
            {
                _cancelled = !keepGoing(_done);
                _nextPoll = Environment.TickCount64 + PollMilliseconds;
            }
        }
    }
}
