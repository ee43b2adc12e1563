using PuppeteerSharp.Input;

namespace PureCover.Browser.Tests;

internal static class Gestures
{
    public static async Task DragAndRelease(this IMouse mouse, decimal left, decimal top, decimal right, decimal down)
    {
        await mouse.MoveAsync(left, top);
        await mouse.DownAsync();
        await mouse.MoveAsync(left + right, top + down, new MoveOptions { Steps = 5 });
        await mouse.UpAsync();
    }
}
