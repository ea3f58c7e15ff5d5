namespace CorpusPipeline.Running;

/// <summary>Stages run on threads of their own, so they wait for asynchronous libraries in place.</summary>
internal static class Blocking
{
    public static void Await(this Task task) => task.GetAwaiter().GetResult();

    public static T Await<T>(this Task<T> task) => task.GetAwaiter().GetResult();

    public static void Await(this ValueTask task) => task.AsTask().Await();

    public static T Await<T>(this ValueTask<T> task) =>
        task.IsCompletedSuccessfully ? task.Result : task.AsTask().Await();
}
