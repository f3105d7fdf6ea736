namespace GofNotebooks;

/// <summary>Anything that the GofNotebooks package renders in a notebook and exports as a table.</summary>
public interface IResult;
