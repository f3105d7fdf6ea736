using GofNotebooks.Statistics;

namespace GofNotebooks.Inference;

/// <summary>The question that a verdict answers, with the law as fitted there and its classes, if it has any.</summary>
internal sealed record JudgedFit(FitSetting Setting, Law Law, ClassTable? Classes);
