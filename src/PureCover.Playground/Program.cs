// The page's worker starts the runtime, and then calls the methods of Exports.
[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

return;
